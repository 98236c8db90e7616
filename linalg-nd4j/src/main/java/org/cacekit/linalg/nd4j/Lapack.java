package org.cacekit.linalg.nd4j;

import com.google.common.base.Throwables;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.cacekit.api.ComputationException;
import org.cacekit.api.linalg.Factorization;
import org.cacekit.api.linalg.SingularMatrixException;
import org.cacekit.common.Pivots;
import org.nd4j.linalg.api.blas.BlasException;
import org.nd4j.linalg.api.blas.impl.BaseLapack;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * Factorizations through ND4J's LAPACK. It calls the routines for doubles by name, because the ones that choose by type
 * leave arrays behind for the garbage collector. On the CPU they report by exception, and take no array for it.
 */
final class Lapack {
    private static final byte LOWER = 'L';
    private static final byte NONE = 'N';
    private static final long DEEP_STACK_BYTES = 32L << 20;

    private Lapack() {}

    static Factorization cholesky(double[][] matrix, double tolerance) {
        int n = matrix.length;
        int stoppedAt = 0;
        double[][] lower;
        try (Scratch a = withoutNaN(matrix)) {
            try {
                // Shown only the first column, ND4J does not go on to clear the other triangle a row at a time.
                routines().dpotrf(LOWER, n, a.matrix(n, 1), null);
            } catch (BlasException e) {
                if (e.getErrorCode() < 0) {
                    throw failure("Cholesky factor", e);
                }
                stoppedAt = e.getErrorCode();
            }
            lower = a.columns(n, n);
        }
        // Rows before the one at which it stopped are complete, and one of them may already be too small.
        Pivots.checkCholesky(
                matrix,
                (i, k) -> Double.isNaN(matrix[i][k]) ? Double.NaN : lower[k][i],
                tolerance,
                SingularMatrixException::new);
        if (stoppedAt > 0) {
            throw new SingularMatrixException(stoppedAt - 1);
        }
        return Triangles.ofCholesky(lower);
    }

    static Factorization lu(double[][] matrix, double tolerance) {
        int n = matrix.length;
        try (Scratch a = withoutNaN(matrix);
                INDArray exchanges = Nd4j.createUninitializedDetached(DataType.INT32, 'f', n)) {
            withDeepStack(() -> routines().dgetrf(n, n, a.matrix(n, n), exchanges, null));
            double[][] factors = a.columns(n, n);
            Pivots.checkLu(
                    n,
                    (i, k) -> hasNaN(matrix, k) ? Double.NaN : factors[k][i],
                    tolerance,
                    SingularMatrixException::new);
            return Triangles.ofLu(factors, exchanges.data().asInt());
        } catch (BlasException e) {
            throw failure("LU factors", e);
        }
    }

    static double[] singularValues(double[][] matrix) {
        int rows = matrix.length;
        int columns = matrix[0].length;
        int count = Math.min(rows, columns);
        try (Scratch a = byColumn(matrix, Double.NaN);
                Scratch values = Scratch.borrow(count, 1)) {
            routines().dgesvd(NONE, NONE, rows, columns, a.matrix(rows, columns), values.array(), null, null, null);
            return values.columns(count, 1)[0];
        } catch (BlasException e) {
            throw failure("singular values", e);
        }
    }

    /** OpenBLAS's parallel LU overflows the stack of an ordinary Java thread, which ends the process. */
    private static void withDeepStack(Runnable call) {
        if (Nd4j.factory().blas().getMaxThreads() == 1) {
            call.run();
            return;
        }
        try {
            // Joining ignores interrupts, so the arrays are not reused while LAPACK still writes to them.
            CompletableFuture.runAsync(call, task -> new Thread(null, task, "cacekit-lu", DEEP_STACK_BYTES).start())
                    .join();
        } catch (CompletionException e) {
            Throwables.throwIfUnchecked(Throwables.getRootCause(e));
            throw e;
        }
    }

    private static BaseLapack routines() {
        return (BaseLapack) Nd4j.getBlasWrapper().lapack();
    }

    /**
     * LAPACK refuses a matrix with NaN outright. With zero in its place the earlier columns are factored, so that the
     * first bad pivot can be named.
     */
    private static Scratch withoutNaN(double[][] matrix) {
        return byColumn(matrix, 0);
    }

    private static Scratch byColumn(double[][] matrix, double forNaN) {
        Scratch out = Scratch.borrow(matrix.length, matrix[0].length);
        double[] column = new double[matrix.length];
        for (int k = 0; k < matrix[0].length; k++) {
            for (int i = 0; i < column.length; i++) {
                column[i] = Double.isNaN(matrix[i][k]) ? forNaN : matrix[i][k];
            }
            out.putColumn(k, column, column.length);
        }
        return out;
    }

    private static boolean hasNaN(double[][] matrix, int column) {
        return Arrays.stream(matrix).anyMatch(row -> Double.isNaN(row[column]));
    }

    private static ComputationException failure(String wanted, BlasException e) {
        return new ComputationException(
                "LAPACK found no " + wanted + " (code " + e.getErrorCode() + "). Use --backend ejml.", e);
    }
}
