package org.cacekit.linalg.ejml;

import java.util.Arrays;
import org.cacekit.api.support.Vectors;

/**
 * A'WB for tall, narrow data, several times faster than a general matrix product. A slice of rows at a time, three
 * columns of A are weighted into a buffer that stays in the nearest cache, and each 3 by 3 tile is summed in registers.
 */
final class CrossProduct {
    private static final int SLICE = 640;
    private static final int TILE = 3;

    private final double[][] left;
    private final double[][] right;
    private final double[] weights;
    private final double[][] weighted;
    /** The result, with room for whole tiles. If it is symmetric, only tiles on and above the diagonal are filled. */
    private final double[][] tiles;

    private CrossProduct(double[][] left, double[][] right, int rows) {
        this.left = left;
        this.right = right;
        weights = new double[Math.min(SLICE, rows)];
        weighted = new double[TILE][weights.length];
        tiles = new double[left.length + TILE - 1][right.length + TILE - 1];
    }

    static void add(double[][] left, double[][] right, double[] weight, int from, int to, double[][] sum) {
        int[] used = nonZero(weight, from, to);
        if (Math.min(left.length, right.length) >= WideProduct.FEWEST_COLUMNS) {
            WideProduct.add(left, right, weight, used, sum);
            return;
        }
        // Copying the rows that count pays only if a good part of them do not.
        if (used.length > 0.85 * (to - from)) {
            CrossProduct product = new CrossProduct(left, right, to - from);
            product.addRows(weight, from, to);
            // Zero times infinity is NaN, so such a sum must be made again without the rows of zero weight.
            if (used.length == to - from || !product.hasNaN()) {
                product.addTo(sum);
                return;
            }
        }
        double[][] packed = pack(left, used);
        CrossProduct product = new CrossProduct(packed, left == right ? packed : pack(right, used), used.length);
        product.addRows(pack(weight, used), 0, used.length);
        product.addTo(sum);
    }

    private boolean hasNaN() {
        for (double[] row : tiles) {
            if (Double.isNaN(Vectors.sum(row))) {
                return true;
            }
        }
        return false;
    }

    private static int[] nonZero(double[] weight, int from, int to) {
        int[] rows = new int[to - from];
        int count = 0;
        for (int i = from; i < to; i++) {
            rows[count] = i;
            // Without a branch, which would be mispredicted: the top bit of -bits is set unless all bits are zero.
            count += (int) (-(Double.doubleToRawLongBits(weight[i]) & Long.MAX_VALUE) >>> 63);
        }
        return count == rows.length ? rows : Arrays.copyOf(rows, count);
    }

    private static double[][] pack(double[][] columns, int[] rows) {
        double[][] packed = new double[columns.length][];
        for (int k = 0; k < columns.length; k++) {
            packed[k] = pack(columns[k], rows);
        }
        return packed;
    }

    private static double[] pack(double[] column, int[] rows) {
        double[] packed = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            packed[i] = column[rows[i]];
        }
        return packed;
    }

    private void addRows(double[] weight, int from, int to) {
        for (int start = from; start < to; start += SLICE) {
            int count = Math.min(SLICE, to - start);
            System.arraycopy(weight, start, weights, 0, count);
            for (int j = 0; j < left.length; j += TILE) {
                for (int t = 0; t < TILE; t++) {
                    weigh(column(left, j + t), start, count, weighted[t]);
                }
                for (int k = left == right ? j : 0; k < right.length; k += TILE) {
                    addTile(j, k, start, count);
                }
            }
        }
    }

    /** A tile that overhangs the edge repeats the last column, and those sums are never read. */
    private static double[] column(double[][] columns, int index) {
        return columns[Math.min(index, columns.length - 1)];
    }

    /** Java 17 vectorizes a loop only if all its arrays have the same index, hence the copy. */
    private void weigh(double[] column, int start, int count, double[] out) {
        System.arraycopy(column, start, out, 0, count);
        double[] by = weights;
        for (int i = 0; i < count; i++) {
            out[i] *= by[i];
        }
    }

    private void addTile(int j, int k, int start, int count) {
        double[] a0 = weighted[0];
        double[] a1 = weighted[1];
        double[] a2 = weighted[2];
        double[] b0 = column(right, k);
        double[] b1 = column(right, k + 1);
        double[] b2 = column(right, k + 2);
        double s00 = 0, s01 = 0, s02 = 0, s10 = 0, s11 = 0, s12 = 0, s20 = 0, s21 = 0, s22 = 0;
        for (int i = 0; i < count; i++) {
            double x0 = b0[start + i];
            double x1 = b1[start + i];
            double x2 = b2[start + i];
            s00 += a0[i] * x0;
            s01 += a0[i] * x1;
            s02 += a0[i] * x2;
            s10 += a1[i] * x0;
            s11 += a1[i] * x1;
            s12 += a1[i] * x2;
            s20 += a2[i] * x0;
            s21 += a2[i] * x1;
            s22 += a2[i] * x2;
        }
        addRow(tiles[j], k, s00, s01, s02);
        addRow(tiles[j + 1], k, s10, s11, s12);
        addRow(tiles[j + 2], k, s20, s21, s22);
    }

    private static void addRow(double[] row, int k, double s0, double s1, double s2) {
        row[k] += s0;
        row[k + 1] += s1;
        row[k + 2] += s2;
    }

    private void addTo(double[][] sum) {
        for (int j = 0; j < left.length; j++) {
            for (int k = 0; k < right.length; k++) {
                sum[j][k] += left == right && k < j ? tiles[k][j] : tiles[j][k];
            }
        }
    }
}
