package org.cacekit.linalg.ejml;

import java.lang.ref.SoftReference;
import java.util.Arrays;

/**
 * A'WB for tall, narrow data, several times faster than a general matrix product. The rows that have weight are copied a
 * slice at a time, three columns of A are weighted in the nearest cache, and each 3 by 3 tile is summed in registers.
 */
final class CrossProduct {
    private static final int MOST_COLUMNS = WideProduct.FEWEST_COLUMNS;
    private static final int SLICE = 512;
    private static final int TILE = 3;

    /** Fresh buffers are out of cache and soon garbage, so each thread keeps its own until memory runs short. */
    private static final ThreadLocal<SoftReference<CrossProduct>> KEPT = new ThreadLocal<>();

    private final int[] rows = new int[SLICE];
    private final double[] weights = new double[SLICE];
    private final double[][] weighted = new double[TILE][SLICE];

    /** The slice of B. A tile that overhangs the edge reads what earlier work left, and those sums are never used. */
    private final double[][] slice = new double[MOST_COLUMNS][SLICE];

    /** The result. If it is symmetric, only tiles on and above the diagonal are filled. */
    private final double[][] tiles = new double[MOST_COLUMNS][MOST_COLUMNS];

    private int count;

    private CrossProduct() {}

    static void add(double[][] left, double[][] right, double[] weight, int from, int to, double[][] sum) {
        if (right.length >= WideProduct.FEWEST_COLUMNS) {
            WideProduct.add(left, right, weight, from, to, sum);
        } else if (left.length <= MOST_COLUMNS) {
            addNarrow(left, right, weight, from, to, sum);
        } else {
            for (int j = 0; j < left.length; j += MOST_COLUMNS) {
                int end = Math.min(left.length, j + MOST_COLUMNS);
                addNarrow(Arrays.copyOfRange(left, j, end), right, weight, from, to, Arrays.copyOfRange(sum, j, end));
            }
        }
    }

    private static void addNarrow(
            double[][] left, double[][] right, double[] weight, int from, int to, double[][] sum) {
        CrossProduct product = ofThisThread();
        for (int j = 0; j < left.length; j++) {
            Arrays.fill(product.tiles[j], 0, right.length, 0);
        }
        for (int next = from; next < to; ) {
            next = product.select(weight, next, to);
            product.addSlice(left, right, weight);
        }
        product.addTo(sum, left.length, right.length, left == right);
    }

    private static CrossProduct ofThisThread() {
        SoftReference<CrossProduct> kept = KEPT.get();
        CrossProduct product = kept == null ? null : kept.get();
        if (product == null) {
            product = new CrossProduct();
            KEPT.set(new SoftReference<>(product));
        }
        return product;
    }

    /** Takes the next slice of rows whose weight is not zero, and returns the row after it. */
    private int select(double[] weight, int from, int to) {
        int[] found = rows;
        int size = 0;
        int next = from;
        while (next < to && size < SLICE) {
            int end = next + Math.min(to - next, SLICE - size);
            for (; next < end; next++) {
                found[size] = next;
                // Without a branch, which would be mispredicted: the top bit of -bits is set unless all bits are zero.
                size += (int) (-(Double.doubleToRawLongBits(weight[next]) & Long.MAX_VALUE) >>> 63);
            }
        }
        count = size;
        return next;
    }

    private void addSlice(double[][] left, double[][] right, double[] weight) {
        if (count == 0) {
            return;
        }
        copy(weight, weights);
        for (int k = 0; k < right.length; k++) {
            copy(right[k], slice[k]);
        }
        for (int j = 0; j < left.length; j += TILE) {
            for (int t = 0; t < TILE && j + t < left.length; t++) {
                if (left != right) {
                    copy(left[j + t], weighted[t]);
                }
                weigh(left == right ? slice[j + t] : weighted[t], weighted[t]);
            }
            if (left == right) {
                addTriangle(j);
            }
            for (int k = left == right ? j + TILE : 0; k < right.length; k += TILE) {
                addTile(j, k);
            }
        }
    }

    /** Java 17 vectorizes a loop only if all its arrays have the same index, so even rows without gaps are copied. */
    private void copy(double[] column, double[] out) {
        int[] at = rows;
        int size = count;
        if (at[size - 1] - at[0] == size - 1) {
            System.arraycopy(column, at[0], out, 0, size);
            return;
        }
        for (int i = 0; i < size; i++) {
            out[i] = column[at[i]];
        }
    }

    private void weigh(double[] column, double[] out) {
        double[] by = weights;
        int size = count;
        for (int i = 0; i < size; i++) {
            out[i] = column[i] * by[i];
        }
    }

    private void addTile(int j, int k) {
        double[] a0 = weighted[0];
        double[] a1 = weighted[1];
        double[] a2 = weighted[2];
        double[] b0 = slice[k];
        double[] b1 = slice[k + 1];
        double[] b2 = slice[k + 2];
        int size = count;
        double s00 = 0, s01 = 0, s02 = 0, s10 = 0, s11 = 0, s12 = 0, s20 = 0, s21 = 0, s22 = 0;
        for (int i = 0; i < size; i++) {
            double x0 = b0[i];
            double x1 = b1[i];
            double x2 = b2[i];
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

    /** Of a tile on the diagonal of a symmetric product, the upper part will do. */
    private void addTriangle(int j) {
        double[] a0 = weighted[0], a1 = weighted[1], a2 = weighted[2];
        double[] b0 = slice[j], b1 = slice[j + 1], b2 = slice[j + 2];
        int size = count;
        double s00 = 0, s01 = 0, s02 = 0, s11 = 0, s12 = 0, s22 = 0;
        for (int i = 0; i < size; i++) {
            s00 += a0[i] * b0[i];
            s01 += a0[i] * b1[i];
            s02 += a0[i] * b2[i];
            s11 += a1[i] * b1[i];
            s12 += a1[i] * b2[i];
            s22 += a2[i] * b2[i];
        }
        addRow(tiles[j], j, s00, s01, s02);
        addRow(tiles[j + 1], j, 0, s11, s12);
        addRow(tiles[j + 2], j, 0, 0, s22);
    }

    private static void addRow(double[] row, int k, double s0, double s1, double s2) {
        row[k] += s0;
        row[k + 1] += s1;
        row[k + 2] += s2;
    }

    private void addTo(double[][] sum, int height, int width, boolean symmetric) {
        for (int j = 0; j < height; j++) {
            double[] row = tiles[j];
            for (int k = 0; symmetric && k < j; k++) {
                row[k] = tiles[k][j];
            }
            double[] out = sum[j];
            for (int k = 0; k < width; k++) {
                out[k] += row[k];
            }
        }
    }
}
