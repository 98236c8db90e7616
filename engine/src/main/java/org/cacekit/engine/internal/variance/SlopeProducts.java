package org.cacekit.engine.internal.variance;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.RowSlopes;
import org.cacekit.common.Vectors;
import org.cacekit.engine.source.ReceiptParts;

/** S, the sum of z z' over people, for each pair of blocks that some contrast has together. */
final class SlopeProducts implements Serializable {
    private static final long serialVersionUID = 1L;

    private record Pair(int first, int second) implements Serializable {}

    private final Map<Pair, double[][]> products = new HashMap<>();

    SlopeProducts(Contrasts contrasts) {
        for (Contrasts.Contrast contrast : contrasts.all()) {
            for (int a : contrast.readers()) {
                for (int b : contrast.readers()) {
                    if (a <= b) {
                        products.computeIfAbsent(
                                new Pair(a, b),
                                pair -> new double[contrast.gradient()[a].length][contrast.gradient()[b].length]);
                    }
                }
            }
        }
    }

    void add(Map<Integer, RowSlopes> slopes, Evaluation at) {
        products.forEach((pair, sum) -> {
            RowSlopes a = Objects.requireNonNull(slopes.get(pair.first()));
            RowSlopes b = Objects.requireNonNull(slopes.get(pair.second()));
            if (!at.batch().isZero(a.factor()) && !at.batch().isZero(b.factor())) {
                // Regressions share their columns, and one array of them halves the work.
                double[][] right = Arrays.equals(a.columns(), b.columns()) ? a.columns() : b.columns();
                for (double[] part : ReceiptParts.of(at.batch(), Vectors.product(a.factor(), b.factor()))) {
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

    /** Returns S in the parameters of a contrast's readers. */
    double[][] of(Contrasts.Contrast contrast) {
        double[][] s = new double[contrast.size()][contrast.size()];
        int row = 0;
        for (int a : contrast.readers()) {
            int column = 0;
            for (int b : contrast.readers()) {
                double[][] part = Objects.requireNonNull(products.get(new Pair(Math.min(a, b), Math.max(a, b))));
                for (int i = 0; i < contrast.gradient()[a].length; i++) {
                    for (int k = 0; k < contrast.gradient()[b].length; k++) {
                        s[row + i][column + k] = a <= b ? part[i][k] : part[k][i];
                    }
                }
                column += contrast.gradient()[b].length;
            }
            row += contrast.gradient()[a].length;
        }
        return s;
    }
}
