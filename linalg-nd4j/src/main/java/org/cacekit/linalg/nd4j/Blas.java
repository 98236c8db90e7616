package org.cacekit.linalg.nd4j;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasUpper;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsyrk;

/**
 * A'WB through BLAS, a slice of rows at a time. Both sides are scaled by the root of the weight's size, so that the
 * symmetric case is a rank update, and rows of positive and of negative weight go in separately.
 */
final class Blas {
    private static final int SLICE = 512;

    private Blas() {}

    static void addCrossProduct(double[][] left, double[][] right, double[] weight, int from, int to, double[][] sum) {
        boolean symmetric = left == right;
        int p = left.length;
        int q = right.length;
        int capacity = Math.min(SLICE, to - from);
        int[] rows = new int[capacity];
        double[] roots = new double[capacity];
        double[] a = new double[capacity * p];
        double[] b = symmetric ? a : new double[capacity * q];
        double[] product = new double[p * q];
        for (int sign = -1; sign <= 1; sign += 2) {
            for (int next = from; next < to; ) {
                int count = 0;
                for (; next < to && count < capacity; next++) {
                    // A weight that is not a number must spoil the sum, not vanish from it.
                    if (!(sign * weight[next] <= 0)) {
                        roots[count] = Math.sqrt(sign * weight[next]);
                        rows[count++] = next;
                    }
                }
                if (count > 0 && symmetric) {
                    pack(left, rows, roots, count, a);
                    cblas_dsyrk(CblasColMajor, CblasUpper, CblasTrans, p, count, sign, a, count, 1, product, p);
                } else if (count > 0) {
                    pack(left, rows, roots, count, a);
                    pack(right, rows, roots, count, b);
                    cblas_dgemm(
                            CblasColMajor,
                            CblasTrans,
                            CblasNoTrans,
                            p,
                            q,
                            count,
                            sign,
                            a,
                            count,
                            b,
                            count,
                            1,
                            product,
                            p);
                }
            }
        }
        for (int j = 0; j < p; j++) {
            for (int k = 0; k < q; k++) {
                sum[j][k] += symmetric && k < j ? product[k + j * p] : product[j + k * p];
            }
        }
    }

    private static void pack(double[][] columns, int[] rows, double[] roots, int count, double[] out) {
        for (int k = 0; k < columns.length; k++) {
            double[] column = columns[k];
            int offset = k * count;
            for (int i = 0; i < count; i++) {
                out[offset + i] = column[rows[i]] * roots[i];
            }
        }
    }
}
