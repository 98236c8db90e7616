package org.cacekit.api.equations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cacekit.api.linalg.Backend;
import org.cacekit.common.Vectors;

/** Remembers the cross-products of the latest range of rows, since blocks often share their columns and weights. */
final class KnownProducts {
    private final Backend backend;
    private final List<Known> known = new ArrayList<>();
    private int from;
    private int to;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Known(double[][] left, double[][] right, double[] weight, double[][] product) {}

    KnownProducts(Backend backend) {
        this.backend = backend;
    }

    double[][] of(double[][] left, double[][] right, double[] weight, int first, int end) {
        if (first != from || end != to) {
            known.clear();
            from = first;
            to = end;
        }
        for (Known earlier : known) {
            // Columns are the same if their arrays are, and weights if their values are.
            if (Arrays.equals(earlier.left, left)
                    && Arrays.equals(earlier.right, right)
                    && Arrays.equals(earlier.weight, from, to, weight, from, to)) {
                return earlier.product;
            }
        }
        double[][] product = Vectors.zeros(left.length, right.length);
        backend.addCrossProduct(left, right, weight, from, to, product);
        // Small products cost less to make than to look for.
        if (left.length > 2) {
            known.add(new Known(left, right, weight, product));
        }
        return product;
    }
}
