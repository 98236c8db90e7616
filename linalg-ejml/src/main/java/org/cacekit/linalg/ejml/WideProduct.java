package org.cacekit.linalg.ejml;

import java.util.stream.IntStream;
import org.cacekit.common.Vectors;

/** A'WB as a sum of B's rows, for rows so long that vector instructions repay copying them out of the columns. */
final class WideProduct {
    static final int FEWEST_COLUMNS = 48;

    /** So many rows stay in the nearest cache. */
    private static final int SLICE = 16;

    private WideProduct() {}

    static void add(double[][] left, double[][] right, double[] weight, int from, int to, double[][] sum) {
        int[] used = IntStream.range(from, to).filter(i -> weight[i] != 0).toArray();
        boolean symmetric = left == right;
        double[][] product = symmetric ? Vectors.zeros(left.length, left.length) : sum;
        double[][] rows = Vectors.zeros(Math.min(SLICE, used.length), right.length);
        double[] factors = new double[rows.length];
        for (int start = 0; start < used.length; start += SLICE) {
            int count = Math.min(SLICE, used.length - start);
            for (int k = 0; k < right.length; k++) {
                for (int i = 0; i < count; i++) {
                    rows[i][k] = right[k][used[start + i]];
                }
            }
            for (int j = 0; j < left.length; j++) {
                for (int i = 0; i < count; i++) {
                    factors[i] = left[j][used[start + i]] * weight[used[start + i]];
                }
                RowUpdates.add(product[j], symmetric ? j : 0, factors, rows, count);
            }
        }
        for (int j = 0; symmetric && j < left.length; j++) {
            for (int k = 0; k < j; k++) {
                product[j][k] = product[k][j];
            }
            RowUpdates.add(sum[j], 0, 1, product[j]);
        }
    }
}
