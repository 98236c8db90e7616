package org.cacekit.linalg.ejml;

/** Sums of rows, from some column on. All arrays of a loop share its index, so that Java 17 vectorizes it. */
final class RowUpdates {
    private RowUpdates() {}

    /** Adds the first {@code count} rows, each times its factor. Four at a time read and write the sum once. */
    static void add(double[] sum, int from, double[] factors, double[][] rows, int count) {
        int j = 0;
        for (; j < count - 3; j += 4) {
            addFour(sum, from, factors, rows, j);
        }
        for (; j < count; j++) {
            add(sum, from, factors[j], rows[j]);
        }
    }

    static void add(double[] sum, int from, double factor, double[] row) {
        for (int i = from; i < row.length; i++) {
            sum[i] += factor * row[i];
        }
    }

    private static void addFour(double[] sum, int from, double[] factors, double[][] rows, int j) {
        double p = factors[j], q = factors[j + 1], r = factors[j + 2], s = factors[j + 3];
        double[] a = rows[j], b = rows[j + 1], c = rows[j + 2], d = rows[j + 3];
        for (int i = from; i < a.length; i++) {
            sum[i] += (p * a[i] + q * b[i]) + (r * c[i] + s * d[i]);
        }
    }
}
