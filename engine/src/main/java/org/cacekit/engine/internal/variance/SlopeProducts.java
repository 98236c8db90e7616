package org.cacekit.engine.internal.variance;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.RowSlopes;
import org.cacekit.common.Vectors;
import org.cacekit.engine.source.ReceiptParts;

/** S, the sum of z z' over people, for each pair of blocks that lie together in one of some sets. */
final class SlopeProducts implements Serializable {
    private static final long serialVersionUID = 1L;

    private record Pair(int first, int second) implements Serializable {}

    private final int[] sizes;
    private final Map<Pair, double[][]> products = new HashMap<>();

    SlopeProducts(StackJacobian stack, List<int[]> sets) {
        sizes = stack.blocks.stream()
                .mapToInt(block -> block.parameters().size())
                .toArray();
        for (int[] readers : sets) {
            for (int a : readers) {
                for (int b : readers) {
                    if (a <= b) {
                        products.computeIfAbsent(new Pair(a, b), pair -> new double[sizes[a]][sizes[b]]);
                    }
                }
            }
        }
    }

    void add(OutcomeSlopes slopes, Evaluation at) {
        products.forEach((pair, sum) -> {
            RowSlopes a = slopes.of(pair.first());
            RowSlopes b = slopes.of(pair.second());
            if (!at.batch().isZero(a.factor()) && !at.batch().isZero(b.factor())) {
                // Regressions share their columns, and one array of them halves the work.
                double[][] right = Arrays.equals(a.columns(), b.columns()) ? a.columns() : b.columns();
                double[] weight = Vectors.product(a.factor(), b.factor());
                for (double[] part : at.takesShortcuts() ? ReceiptParts.of(at.batch(), weight) : List.of(weight)) {
                    Vectors.add(
                            sum,
                            1,
                            at.crossProduct(
                                    a.columns(), right, part, 0, at.batch().rows()));
                }
            }
        });
    }

    void merge(SlopeProducts later) {
        products.forEach((pair, sum) -> Vectors.add(sum, 1, Objects.requireNonNull(later.products.get(pair))));
    }

    /** Returns S in the parameters of one of the sets. */
    double[][] of(int... readers) {
        int size = Arrays.stream(readers).map(b -> sizes[b]).sum();
        double[][] s = new double[size][size];
        int row = 0;
        for (int a : readers) {
            int column = 0;
            for (int b : readers) {
                double[][] part = Objects.requireNonNull(products.get(new Pair(Math.min(a, b), Math.max(a, b))));
                for (int i = 0; i < sizes[a]; i++) {
                    System.arraycopy(a <= b ? part[i] : Vectors.across(part, i), 0, s[row + i], column, sizes[b]);
                }
                column += sizes[b];
            }
            row += sizes[a];
        }
        return s;
    }
}
