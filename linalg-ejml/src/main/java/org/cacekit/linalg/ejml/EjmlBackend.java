package org.cacekit.linalg.ejml;

import org.cacekit.api.linalg.Backend;
import org.cacekit.api.linalg.Factorization;
import org.cacekit.api.linalg.SingularMatrixException;
import org.cacekit.common.Pivots;
import org.cacekit.common.RightHandSides;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;

/** Linear algebra in pure Java: EJML, but for the two operations that take nearly all of the time. */
public final class EjmlBackend implements Backend {
    private static final long serialVersionUID = 1L;

    /** Creates the backend. */
    public EjmlBackend() {}

    @Override
    public String id() {
        return "ejml";
    }

    @Override
    public String description() {
        return "pure Java; starts at once and runs anywhere";
    }

    @Override
    public void addCrossProduct(double[][] left, double[][] right, double[] weight, int from, int to, double[][] sum) {
        CrossProduct.add(left, right, weight, from, to, sum);
    }

    @Override
    public Factorization cholesky(double[][] matrix, double tolerance) {
        return new Cholesky(matrix, tolerance);
    }

    @Override
    public Factorization lu(double[][] matrix, double tolerance) {
        LUDecompositionAlt_DDRM lu = new LUDecompositionAlt_DDRM();
        lu.decompose(new DMatrixRMaj(matrix));
        Pivots.checkLu(matrix.length, lu.getLU()::unsafe_get, tolerance, SingularMatrixException::new);
        return b -> {
            double[] x = RightHandSides.copy(b, matrix.length);
            lu._solveVectorInternal(x);
            return x;
        };
    }

    @Override
    public double[] singularValues(double[][] matrix) {
        return SingularOps_DDRM.singularValues(new DMatrixRMaj(matrix));
    }
}
