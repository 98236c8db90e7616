package org.cacekit.linalg.nd4j;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dgesvd;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgetrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgetrs_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dpotrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dpotrs_work;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;

import org.cacekit.api.ComputationException;
import org.cacekit.api.linalg.Factorization;
import org.cacekit.api.linalg.SingularMatrixException;
import org.cacekit.api.support.Pivots;

/** Factorizations through LAPACK, on arrays of the Java heap, so that nothing must be freed. */
final class Lapack {
    private static final byte LOWER = 'L';
    private static final byte NONE = 'N';

    private Lapack() {}

    static Factorization cholesky(double[][] matrix, double tolerance) {
        int n = matrix.length;
        double[] lower = byColumn(matrix);
        int stoppedAt = LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, LOWER, n, lower, n);
        // Rows before the one at which it stopped are complete, and one of them may already be too small.
        Pivots.checkCholesky(matrix, (row, column) -> lower[row + column * n], tolerance);
        if (stoppedAt > 0) {
            throw new SingularMatrixException(stoppedAt - 1);
        }
        return b -> {
            double[] x = b.clone();
            LAPACKE_dpotrs_work(LAPACK_COL_MAJOR, LOWER, n, 1, lower, n, x, n);
            return x;
        };
    }

    static Factorization lu(double[][] matrix, double tolerance) {
        int n = matrix.length;
        double[] factors = byColumn(matrix);
        int[] exchanges = new int[n];
        LAPACKE_dgetrf_work(LAPACK_COL_MAJOR, n, n, factors, n, exchanges);
        Pivots.checkLu(n, (row, column) -> factors[row + column * n], tolerance);
        return b -> {
            double[] x = b.clone();
            LAPACKE_dgetrs_work(LAPACK_COL_MAJOR, NONE, n, 1, factors, n, exchanges, x, n);
            return x;
        };
    }

    static double[] singularValues(double[][] matrix) {
        int rows = matrix.length;
        int columns = matrix[0].length;
        double[] values = new double[Math.min(rows, columns)];
        double[] unused = new double[1];
        int failure = LAPACKE_dgesvd(
                LAPACK_COL_MAJOR,
                NONE,
                NONE,
                rows,
                columns,
                byColumn(matrix),
                rows,
                values,
                unused,
                1,
                unused,
                1,
                new double[values.length]);
        if (failure != 0) {
            throw new ComputationException(
                    "LAPACK found no singular values (code " + failure + "). Use --backend ejml.");
        }
        return values;
    }

    private static double[] byColumn(double[][] matrix) {
        double[] flat = new double[matrix.length * matrix[0].length];
        for (int row = 0; row < matrix.length; row++) {
            for (int column = 0; column < matrix[row].length; column++) {
                flat[row + column * matrix.length] = matrix[row][column];
            }
        }
        return flat;
    }
}
