package org.cacekit.api.equations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.cacekit.common.Vectors;

/**
 * Remembers the cross-products of the latest range of rows, since blocks often share their columns and weights. It keeps
 * no array of a caller's: only a batch's own columns count as the same again, and weights are compared by value.
 */
final class KnownProducts {
    private final Batch batch;
    private final List<Known> known = new ArrayList<>();
    private int from;
    private int to;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Known(double[][] left, double[][] right, double[] weight, double[][] product) {}

    KnownProducts(Batch batch) {
        this.batch = batch;
    }

    double[][] of(
            double[][] left, double[][] right, double[] weight, int first, int end, Supplier<double[][]> compute) {
        if (first != from || end != to) {
            known.clear();
            from = first;
            to = end;
        }
        for (Known earlier : known) {
            if (Arrays.equals(earlier.left, left)
                    && Arrays.equals(earlier.right, right)
                    && Arrays.equals(earlier.weight, 0, to - from, weight, from, to)) {
                return Vectors.copy(earlier.product);
            }
        }
        double[][] product = compute.get();
        if (batch.stores(left) && batch.stores(right)) {
            known.add(new Known(
                    left.clone(), right.clone(), Arrays.copyOfRange(weight, from, to), Vectors.copy(product)));
        }
        return product;
    }
}
