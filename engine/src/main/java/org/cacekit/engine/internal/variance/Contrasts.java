package org.cacekit.engine.internal.variance;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cacekit.api.variance.Fit;
import org.cacekit.common.Indices;
import org.cacekit.common.Vectors;

/**
 * The ways in which some estimands weigh the outcomes. Only the blocks that the outcomes move count for that, and
 * estimands whose gradients there are proportional, as are those of the ITT and its ratios, share one.
 */
final class Contrasts implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final double SAME = 1e-12;

    private final List<Contrast> all = new ArrayList<>();
    private final int[] ofEstimand;
    private final boolean shares;

    /**
     * One way of weighing the outcomes.
     *
     * @param gradient L, without the blocks that the outcomes do not move
     * @param direction G^-T L, likewise
     * @param readers the blocks of its stack whose scores read the outcome
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Contrast(StackVector gradient, StackVector direction, int[] readers) implements Serializable {
        /** Returns the number of the readers' parameters. */
        int size() {
            return gradient.joined(readers).length;
        }
    }

    /** Without an outcome there are none. */
    Contrasts(StackJacobian stack, Fit fit, Optional<String> outcome) {
        BitSet moved = new BitSet();
        Arrays.stream(stack.readers(stack.scales, outcome)).forEach(moved::set);
        for (StackJacobian.Row row : stack.rows) {
            if (row.dependencies().stream().anyMatch(entry -> moved.get(entry.by()))) {
                moved.set(row.own().by());
            }
        }
        Factored whole = new Factored(stack, fit.backend());
        shares = fit.settings().shortcuts();
        ofEstimand = stack.gradients.stream()
                .mapToInt(gradient ->
                        enter(normalized(gradient.only(moved::get)), stack.readers(gradient, outcome), whole))
                .toArray();
    }

    List<Contrast> all() {
        return all;
    }

    /** Returns the position of an estimand's contrast, or -1 if no score of its stack reads the outcome. */
    int of(int estimand) {
        return ofEstimand[estimand];
    }

    private int enter(StackVector gradient, int[] readers, Factored whole) {
        if (readers.length == 0) {
            return -1;
        }
        for (int c = 0; shares && c < all.size(); c++) {
            if (isSame(all.get(c).gradient(), gradient)) {
                return c;
            }
        }
        all.add(new Contrast(gradient, whole.solveTransposed(gradient), readers));
        return all.size() - 1;
    }

    /** Divides a gradient by its first largest entry. */
    private static StackVector normalized(StackVector gradient) {
        double largest = Arrays.stream(gradient.joined(Indices.range(0, gradient.blocks())))
                .reduce(0, (most, value) -> Math.abs(value) > Math.abs(most) ? value : most);
        return new StackVector(gradient.blocks(), b -> Vectors.scaled(gradient.of(b), largest == 0 ? 0 : 1 / largest));
    }

    private static boolean isSame(StackVector a, StackVector b) {
        return IntStream.range(0, a.blocks())
                .allMatch(i -> a.has(i) == b.has(i)
                        && IntStream.range(0, a.of(i).length).allMatch(k -> Math.abs(a.of(i)[k] - b.of(i)[k]) <= SAME));
    }
}
