package org.cacekit.engine.internal.variance;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.RowSlopes;
import org.cacekit.api.linalg.Backend;
import org.cacekit.common.Indices;
import org.cacekit.common.Vectors;

/**
 * The ways in which some estimands weigh the outcomes. Only the blocks that the outcomes move count for that, and
 * estimands whose gradients there are proportional, as are those of the ITT and its ratios, share one.
 */
final class Contrasts implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final double SAME = 1e-12;

    private final StackJacobian stack;
    private final String outcome;
    private final List<Contrast> all = new ArrayList<>();
    private final int[] ofEstimand;

    /**
     * One way of weighing the outcomes.
     *
     * @param gradient L, which is empty in the blocks that the outcomes do not move
     * @param direction G^-T L, likewise
     * @param readers the blocks of its stack whose scores read the outcome
     * @param size the number of their parameters
     * @param outcome the column of outcomes
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Contrast(double[][] gradient, double[][] direction, int[] readers, int size, String outcome)
            implements Serializable {
        /** Returns a vector's parts in the readers, one after the other. */
        double[] flat(double[][] vector) {
            double[] flat = new double[size];
            int next = 0;
            for (int b : readers) {
                System.arraycopy(vector[b], 0, flat, next, vector[b].length);
                next += vector[b].length;
            }
            return flat;
        }
    }

    /** Without an outcome there are none. */
    Contrasts(StackJacobian stack, Backend backend, Optional<String> outcome) {
        this.stack = stack;
        this.outcome = outcome.orElse("");
        boolean[] reads = new boolean[stack.blocks.size()];
        boolean[] moves = new boolean[reads.length];
        for (int b = 0; b < reads.length; b++) {
            reads[b] = outcome.filter(stack.blocks.get(b)::reads).isPresent();
            moves[b] = reads[b] || Arrays.stream(stack.inputs[b]).anyMatch(input -> moves[input]);
        }
        Factored whole = new Factored(stack, backend);
        ofEstimand = Arrays.stream(stack.gradients)
                .mapToInt(gradient -> enter(normalized(gradient, moves), reads, whole))
                .toArray();
    }

    List<Contrast> all() {
        return all;
    }

    /** Returns the position of an estimand's contrast, or -1 if no score of its stack reads the outcome. */
    int of(int estimand) {
        return ofEstimand[estimand];
    }

    /** Returns z, the derivative of each person's score in their own outcome, by the position of its block. */
    Map<Integer, RowSlopes> slopes(Evaluation at) {
        Map<Integer, RowSlopes> slopes = new HashMap<>();
        for (Contrast contrast : all) {
            for (int b : contrast.readers()) {
                slopes.computeIfAbsent(b, key -> stack.blocks.get(key).slopes(at, outcome));
            }
        }
        return slopes;
    }

    private int enter(double[][] gradient, boolean[] reads, Factored whole) {
        int[] readers = Indices.where(reads.length, b -> reads[b] && gradient[b].length > 0);
        if (readers.length == 0) {
            return -1;
        }
        for (int c = 0; c < all.size(); c++) {
            if (isSame(all.get(c).gradient(), gradient)) {
                return c;
            }
        }
        int size = Arrays.stream(readers).map(b -> gradient[b].length).sum();
        all.add(new Contrast(gradient, whole.solveTransposed(gradient), readers, size, outcome));
        return all.size() - 1;
    }

    /** Returns the part of a gradient that counts, divided by its first largest entry. */
    private static double[][] normalized(double[][] gradient, boolean[] moves) {
        double largest = 0;
        for (int b = 0; b < gradient.length; b++) {
            for (int k = 0; moves[b] && k < gradient[b].length; k++) {
                largest = Math.abs(gradient[b][k]) > Math.abs(largest) ? gradient[b][k] : largest;
            }
        }
        double[][] part = new double[gradient.length][];
        for (int b = 0; b < part.length; b++) {
            part[b] = new double[moves[b] ? gradient[b].length : 0];
            Vectors.add(part[b], largest == 0 ? 0 : 1 / largest, gradient[b]);
        }
        return part;
    }

    private static boolean isSame(double[][] a, double[][] b) {
        return IntStream.range(0, a.length)
                .allMatch(i -> a[i].length == b[i].length
                        && IntStream.range(0, a[i].length).allMatch(k -> Math.abs(a[i][k] - b[i][k]) <= SAME));
    }
}
