package org.cacekit.linalg.nd4j;

import org.cacekit.api.linalg.Backend;
import org.cacekit.api.linalg.Factorization;

/**
 * Linear algebra in the native BLAS and LAPACK that ND4J bundles. It wins on wide models.
 *
 * <p>The libraries load on first use. They are then set to one thread, for the whole process, because cacekit's own
 * threads divide the work and its results must not depend on their number.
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
