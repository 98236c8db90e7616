package org.cacekit.linalg.ejml;

/**
 * A'WB for tall, narrow data, several times faster than a general matrix product. Rows of non-zero weight are packed a
 * slice at a time, and each tile of the result is summed in registers.
 */
final class CrossProduct {
    private static final int SLICE = 256;
    private static final int TILE = 3;

    private CrossProduct() {}

    static void add(double[][] left, double[][] right, double[] weight, int from, int to, double[][] sum) {
        int capacity = Math.min(SLICE, to - from);
        double[][] a = new double[padded(left.length)][capacity];
        double[][] b = new double[padded(right.length)][capacity];
        double[][] tiles = new double[a.length][b.length];
        int[] rows = new int[capacity];
        for (int next = from; next < to; ) {
            int count = 0;
            for (; next < to && count < capacity; next++) {
                rows[count] = next;
                count += weight[next] == 0 ? 0 : 1;
            }
            for (int j = 0; j < left.length; j++) {
                pack(left[j], weight, rows, count, a[j]);
            }
            for (int k = 0; k < right.length; k++) {
                pack(right[k], rows, count, b[k]);
            }
            for (int j = 0; j < a.length; j += TILE) {
                for (int k = left == right ? j : 0; k < b.length; k += TILE) {
                    addTile(a, j, b, k, count, tiles);
                }
            }
        }
        for (int j = 0; j < left.length; j++) {
            for (int k = 0; k < right.length; k++) {
                sum[j][k] += left == right && k < j ? tiles[k][j] : tiles[j][k];
            }
        }
    }

    private static int padded(int columns) {
        return (columns + TILE - 1) / TILE * TILE;
    }

    private static void pack(double[] column, double[] weight, int[] rows, int count, double[] out) {
        for (int i = 0; i < count; i++) {
            out[i] = column[rows[i]] * weight[rows[i]];
        }
    }

    private static void pack(double[] column, int[] rows, int count, double[] out) {
        for (int i = 0; i < count; i++) {
            out[i] = column[rows[i]];
        }
    }

    private static void addTile(double[][] a, int j, double[][] b, int k, int count, double[][] tiles) {
        double[] a0 = a[j];
        double[] a1 = a[j + 1];
        double[] a2 = a[j + 2];
        double[] b0 = b[k];
        double[] b1 = b[k + 1];
        double[] b2 = b[k + 2];
        double s00 = 0, s01 = 0, s02 = 0, s10 = 0, s11 = 0, s12 = 0, s20 = 0, s21 = 0, s22 = 0;
        for (int i = 0; i < count; i++) {
            s00 += a0[i] * b0[i];
            s01 += a0[i] * b1[i];
            s02 += a0[i] * b2[i];
            s10 += a1[i] * b0[i];
            s11 += a1[i] * b1[i];
            s12 += a1[i] * b2[i];
            s20 += a2[i] * b0[i];
            s21 += a2[i] * b1[i];
            s22 += a2[i] * b2[i];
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
}
