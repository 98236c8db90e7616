package org.cacekit.linalg.ejml;

import org.cacekit.api.linalg.Factorization;
import org.cacekit.api.linalg.SingularMatrixException;
import org.cacekit.common.RightHandSides;
import org.cacekit.common.Vectors;

/**
 * U'U for an upper triangular U. The jackknife factors a matrix for each unit and model, and EJML's loops, which sum
 * into one variable, are not vectorized. These subtract whole rows, which is.
 */
final class Cholesky implements Factorization {
    /** What lies below the diagonal is never read. */
    private final double[][] upper;

    Cholesky(double[][] matrix, double tolerance) {
        upper = new double[matrix.length][];
        double[] factors = new double[matrix.length];
        for (int k = 0; k < upper.length; k++) {
            double[] row = matrix[k].clone();
            for (int j = 0; j < k; j++) {
                factors[j] = -upper[j][k];
            }
            RowUpdates.add(row, k, factors, upper, k);
            if (!(row[k] > tolerance)) {
                throw new SingularMatrixException(k);
            }
            divide(row, k, Math.sqrt(row[k]));
            upper[k] = row;
        }
    }

    @Override
    public double[] solve(double[] b) {
        double[] x = RightHandSides.copy(b, upper.length);
        for (int k = 0; k < x.length; k++) {
            x[k] /= upper[k][k];
            RowUpdates.add(x, k + 1, -x[k], upper[k]);
        }
        for (int k = x.length - 1; k >= 0; k--) {
            x[k] = (x[k] - Vectors.dot(upper[k], x, k + 1, x.length)) / upper[k][k];
        }
        return x;
    }

    private static void divide(double[] row, int from, double divisor) {
        for (int i = from; i < row.length; i++) {
            row[i] /= divisor;
        }
    }
}
