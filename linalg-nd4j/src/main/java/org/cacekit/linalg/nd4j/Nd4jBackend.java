package org.cacekit.linalg.nd4j;

import org.cacekit.api.linalg.Backend;
import org.cacekit.api.linalg.Factorization;

/**
 * Linear algebra in ND4J's arrays, through the BLAS and LAPACK of its CPU backend. It wins on wide models.
 *
 * <p>ND4J starts on first use, with the native library and the threads that the application has set up. The work is in
 * doubles whatever ND4J's default type is, and none of its settings is changed.
 */
public final class Nd4jBackend implements Backend {
    private static final long serialVersionUID = 1L;

    /** Creates the backend, without loading anything. */
    public Nd4jBackend() {}

    @Override
    public String id() {
        return "nd4j";
    }

    @Override
    public String description() {
        return "ND4J's native BLAS and LAPACK; faster on wide models";
    }

    @Override
    public void addCrossProduct(double[][] left, double[][] right, double[] weight, int from, int to, double[][] sum) {
        Natives.require();
        Blas.addCrossProduct(left, right, weight, from, to, sum);
    }

    @Override
    public Factorization cholesky(double[][] matrix, double tolerance) {
        Natives.require();
        return Lapack.cholesky(matrix, tolerance);
    }

    @Override
    public Factorization lu(double[][] matrix, double tolerance) {
        Natives.require();
        return Lapack.lu(matrix, tolerance);
    }

    @Override
    public double[] singularValues(double[][] matrix) {
        Natives.require();
        return Lapack.singularValues(matrix);
    }
}
