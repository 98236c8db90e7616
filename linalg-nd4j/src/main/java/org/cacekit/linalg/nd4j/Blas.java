package org.cacekit.linalg.nd4j;

import org.nd4j.linalg.cpu.nativecpu.blas.CpuLevel3;

/**
 * A'WB through ND4J's BLAS, a slice of rows at a time. Both sides are scaled by the root of the weight's size, so that
 * the symmetric case is a rank update, and rows of positive and of negative weight go in separately.
 *
 * <p>It extends ND4J's wrapper to reach the calls that take their sizes as arguments. The public {@code syrk} reads only
 * one row, and {@code Nd4j.gemm} does twice the arithmetic that a symmetric product needs.
 */
final class Blas extends CpuLevel3 {
    private static final int SLICE = 512;

    private final int[] rows;
    private final double[] roots;
    private final double[] column;
    private int count;

    private Blas(int capacity) {
        rows = new int[capacity];
        roots = new double[capacity];
        column = new double[capacity];
    }

    static void addCrossProduct(double[][] left, double[][] right, double[] weight, int from, int to, double[][] sum) {
        if (from < to && left.length > 0 && right.length > 0) {
            new Blas(Math.min(SLICE, to - from)).add(left, right, weight, from, to, sum);
        }
    }

    private void add(double[][] left, double[][] right, double[] weight, int from, int to, double[][] sum) {
        boolean symmetric = left == right;
        int p = left.length;
        int q = right.length;
        try (Scratch a = Scratch.borrow(rows.length, p);
                Scratch b = Scratch.borrow(rows.length, symmetric ? 0 : q);
                Scratch c = Scratch.borrow(p, q)) {
            // The first slice overwrites what the borrowed array held, and the later ones add to it.
            double keep = 0;
            for (int sign = -1; sign <= 1; sign += 2) {
                for (int next = select(weight, sign, from, to); count > 0; next = select(weight, sign, next, to)) {
                    pack(left, a);
                    if (symmetric) {
                        dsyrk('f', 'U', 'T', p, count, sign, a.array(), count, keep, c.array(), p);
                    } else {
                        pack(right, b);
                        dgemm('f', 'T', 'N', p, q, count, sign, a.array(), count, b.array(), count, keep, c.array(), p);
                    }
                    keep = 1;
                }
            }
            if (keep > 0) {
                addTo(sum, c.columns(p, q), symmetric);
            }
        }
    }

    /** Takes the next slice of rows whose weights have a sign, and returns the row after it. */
    private int select(double[] weight, int sign, int from, int to) {
        int next = from;
        for (count = 0; next < to && count < rows.length; next++) {
            // A weight that is not a number must spoil the sum, not vanish from it.
            if (!(sign * weight[next] <= 0)) {
                roots[count] = Math.sqrt(sign * weight[next]);
                rows[count++] = next;
            }
        }
        return next;
    }

    private void pack(double[][] columns, Scratch out) {
        for (int k = 0; k < columns.length; k++) {
            double[] values = columns[k];
            for (int i = 0; i < count; i++) {
                column[i] = values[rows[i]] * roots[i];
            }
            out.putColumn(k, column, count);
        }
    }

    /** Of a symmetric product only the upper triangle is filled. */
    private static void addTo(double[][] sum, double[][] columns, boolean symmetric) {
        for (int j = 0; j < columns[0].length; j++) {
            for (int k = 0; k < columns.length; k++) {
                sum[j][k] += symmetric && k < j ? columns[j][k] : columns[k][j];
            }
        }
    }
}
