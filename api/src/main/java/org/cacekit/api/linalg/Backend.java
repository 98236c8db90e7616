package org.cacekit.api.linalg;

import java.io.Serializable;
import org.cacekit.api.Component;
import org.cacekit.api.ComputationException;

/**
 * The heavy linear algebra. A matrix is an array of rows, and data are arrays of columns. Inputs are left unchanged.
 *
 * <p>A backend is called from many threads, gives the same result on each, and is cheap to create: it loads any native
 * library on first use, and throws {@link ComputationException} if it cannot.
 */
public interface Backend extends Component, Serializable {
    /**
     * Adds A&prime;WB to {@code sum}: entry (j, k) gains {@code left[j][i] * weight[i] * right[k][i]} for each row i
     * from {@code from} up to {@code to}, exclusive. Weights may be negative, and are often zero. When {@code left} and
     * {@code right} are the same array, half the work suffices, but the whole of {@code sum} is still updated.
     *
     * <p>A row of zero weight adds nothing, even if its values are infinite or NaN. A weight that is NaN makes every
     * entry NaN.
     */
    void addCrossProduct(double[][] left, double[][] right, double[] weight, int from, int to, double[][] sum);

    /**
     * Factors a symmetric, positive definite matrix without reordering it.
     *
     * @throws SingularMatrixException at the first column whose pivot, the square of the factor's diagonal, is not
     *     above {@code tolerance}
     */
    Factorization cholesky(double[][] matrix, double tolerance);

    /**
     * Factors a square matrix, exchanging rows but not columns.
     *
     * @throws SingularMatrixException at the first column whose pivot's size is not above {@code tolerance}
     */
    Factorization lu(double[][] matrix, double tolerance);

    /** Returns a matrix's singular values, the largest first. */
    double[] singularValues(double[][] matrix);
}
