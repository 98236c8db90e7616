package org.cacekit.engine.internal.variance;

import java.util.Arrays;
import java.util.List;
import org.cacekit.api.equations.Contributions;
import org.cacekit.api.linalg.Backend;
import org.cacekit.common.Vectors;
import org.cacekit.engine.internal.solve.Inverse;
import org.jspecify.annotations.Nullable;

/** G or G - G_j, ready to solve with. A block is factored when first needed. It belongs to one thread. */
final class Factored {
    private final StackJacobian stack;
    private final Backend backend;
    private final double[][][][] entries;
    private final @Nullable Inverse[] inverses;
    private final @Nullable Factored whole;

    Factored(StackJacobian stack, Backend backend) {
        this(stack, backend, stack.entries, null);
    }

    private Factored(StackJacobian stack, Backend backend, double[][][][] entries, @Nullable Factored whole) {
        this.stack = stack;
        this.backend = backend;
        this.entries = entries;
        this.whole = whole;
        inverses = new Inverse[entries.length];
    }

    /** Returns G - G_j. */
    Factored without(List<Contributions> batch, int unit) {
        double[][][][] rest = new double[entries.length][][][];
        for (int b = 0; b < rest.length; b++) {
            rest[b] = new double[entries[b].length][][];
            for (int i = 0; i < rest[b].length; i++) {
                double[][] full = entries[b][i];
                double[][] part = Vectors.zeros(full.length, full[0].length);
                batch.get(b).addJacobian(unit, unit + 1, stack.blocks.get(stack.inputs[b][i]), part);
                rest[b][i] = less(full, part);
            }
        }
        return new Factored(stack, backend, rest, this);
    }

    /** A block to which the unit adds nothing, such as the other arm's logit, keeps its factors. */
    Inverse inverse(int b) {
        Inverse inverse = inverses[b];
        if (inverse == null) {
            inverse = whole != null && own(b) == whole.own(b)
                    ? whole.inverse(b)
                    : Inverse.of(backend, own(b), stack.scales[b]);
            inverses[b] = inverse;
        }
        return inverse;
    }

    /** Turns v into G^-1 v, in place, taking the parts before block {@code first} as already solved. */
    void solve(double[][] v, int first) {
        for (int b = first; b < v.length; b++) {
            for (int i = 0; i < entries[b].length - 1; i++) {
                Vectors.add(v[b], -1, Vectors.times(entries[b][i], v[stack.inputs[b][i]]));
            }
            v[b] = Vectors.largest(v[b]) == 0 ? v[b] : inverse(b).solve(v[b]);
        }
    }

    /** Returns G'^-1 L, as if the rows and columns of the blocks in which L is empty were not there. */
    double[][] solveTransposed(double[][] gradient) {
        double[][] v = gradient.clone();
        for (int b = 0; b < v.length; b++) {
            v[b] = v[b].length == 0 ? v[b] : v[b].clone();
        }
        for (int b = v.length - 1; b >= 0; b--) {
            if (Vectors.largest(v[b]) != 0) {
                v[b] = inverse(b).solveTransposed(v[b]);
                addTransposed(b, entries[b].length - 1, -1, v[b], v);
            }
        }
        return v;
    }

    /** Returns G' u, in the blocks in which u is not empty. */
    double[][] timesTransposed(double[][] u) {
        double[][] product =
                Arrays.stream(u).map(part -> new double[part.length]).toArray(double[][]::new);
        for (int b = 0; b < u.length; b++) {
            if (u[b].length > 0) {
                addTransposed(b, entries[b].length, 1, u[b], product);
            }
        }
        return product;
    }

    /** Adds a vector times block b's Jacobians by its first few inputs to those inputs' parts of a sum. */
    private void addTransposed(int b, int inputs, double sign, double[] vector, double[][] sum) {
        for (int i = 0; i < inputs; i++) {
            if (sum[stack.inputs[b][i]].length > 0) {
                Vectors.add(sum[stack.inputs[b][i]], sign, Vectors.combination(entries[b][i], vector));
            }
        }
    }

    private double[][] own(int b) {
        return entries[b][entries[b].length - 1];
    }

    /** Returns the whole itself if the part is zero, and else the difference in the part's place. */
    private static double[][] less(double[][] whole, double[][] part) {
        if (isZero(part)) {
            return whole;
        }
        for (int row = 0; row < whole.length; row++) {
            subtractFrom(whole[row], part[row]);
        }
        return part;
    }

    private static void subtractFrom(double[] whole, double[] part) {
        for (int k = 0; k < part.length; k++) {
            part[k] = whole[k] - part[k];
        }
    }

    private static boolean isZero(double[][] matrix) {
        double[] zeros = new double[matrix[0].length];
        for (double[] row : matrix) {
            if (!Arrays.equals(row, zeros)) {
                return false;
            }
        }
        return true;
    }
}
