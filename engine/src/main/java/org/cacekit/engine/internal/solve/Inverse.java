package org.cacekit.engine.internal.solve;

import java.util.Arrays;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.linalg.Factorization;
import org.cacekit.api.linalg.SingularMatrixException;
import org.cacekit.common.Indices;
import org.cacekit.common.Vectors;

/**
 * Solves with one block's own Jacobian. A parameter whose column depends on earlier ones is unidentified: it takes no
 * step, and {@link #identifies} says so.
 */
public final class Inverse {
    /** A column is dependent if earlier ones explain all but this share of its sum of squares. */
    private static final double CHOLESKY_TOLERANCE = 1e-11;
    /** Jacobians that are not exactly symmetric may come from differences, which have fewer digits. */
    private static final double LU_TOLERANCE = 1e-9;

    private final Backend backend;
    private final double[][] jacobian;
    private final double[] scale;
    private final boolean symmetric;
    private final Minor kept;
    private final Factorization factors;

    private Inverse(Backend backend, double[][] jacobian, double[] scale, boolean symmetric) {
        this.backend = backend;
        this.jacobian = jacobian;
        this.scale = scale;
        this.symmetric = symmetric;
        int[] all = Indices.where(scale.length, k -> scale[k] > 0);
        Minor minor = new Minor(jacobian, scale, all, all, symmetric);
        Factorization found = b -> b;
        while (minor.columns.length > 0) {
            try {
                found = symmetric
                        ? backend.cholesky(minor.matrix, CHOLESKY_TOLERANCE)
                        : backend.lu(minor.matrix, LU_TOLERANCE);
                break;
            } catch (SingularMatrixException dependent) {
                int column = dependent.column();
                int[] rows = Indices.without(minor.rows, symmetric ? column : dependentRow(minor, column));
                minor = new Minor(jacobian, scale, rows, Indices.without(minor.columns, column), symmetric);
            }
        }
        kept = minor;
        factors = found;
    }

    /** Factors a Jacobian. Pivots are judged against {@code scale}, and a parameter of scale 0 is left out. */
    public static Inverse of(Backend backend, double[][] jacobian, double[] scale) {
        if (isSymmetric(jacobian, scale)) {
            Inverse inverse = new Inverse(backend, jacobian, scale, true);
            if (inverse.isSemidefinite()) {
                return inverse;
            }
        }
        return new Inverse(backend, jacobian, scale, false);
    }

    /** Returns the number of identified parameters. */
    public int rank() {
        return kept.columns.length;
    }

    public boolean identifies(int parameter) {
        return rank() == scale.length || Arrays.binarySearch(kept.columns, parameter) >= 0;
    }

    /** Returns G^-1 b. */
    public double[] solve(double[] b) {
        return kept.solve(factors, b);
    }

    /** Returns G'^-1 b. */
    public double[] solveTransposed(double[] b) {
        return kept.solveTransposed(symmetric || rank() == 0 ? factors : backend.lu(kept.transposed(), 0), b);
    }

    /** Returns the direction that moves an unidentified parameter by 1 and leaves the equations as they are. */
    public double[] nullDirection(int parameter) {
        double[] column = new double[scale.length];
        for (int i = 0; i < column.length; i++) {
            column[i] = -jacobian[i][parameter];
        }
        double[] direction = solve(column);
        direction[parameter] = 1;
        return direction;
    }

    /** Returns how far a score is from the root, as the length of its Newton step in the Jacobian's own metric. */
    double distance(double[] score) {
        double[] step = solve(score);
        double[] scaled = Vectors.product(step, scale);
        return Math.sqrt(Math.abs(symmetric ? Vectors.dot(step, score) : Vectors.dot(scaled, scaled)));
    }

    /** Returns the length of a point in that metric, counting each parameter as at least 1. */
    double length(double[] point) {
        double squares = 0;
        for (int k = 0; k < scale.length; k++) {
            squares += scale[k] * scale[k] * Math.max(1, point[k] * point[k]);
        }
        return Math.sqrt(squares);
    }

    double[] scale() {
        return scale;
    }

    boolean isSymmetric() {
        return symmetric;
    }

    /** Tells whether the equations left out are those of the parameters left out, as the variances take them to be. */
    boolean dropsPairs() {
        return Arrays.equals(kept.rows, kept.columns);
    }

    /** Without symmetry, the equation that adds nothing need not be that of the parameter that adds nothing. */
    private int dependentRow(Minor minor, int otherwise) {
        try {
            backend.lu(minor.transposed(), LU_TOLERANCE);
            return otherwise;
        } catch (SingularMatrixException dependent) {
            return dependent.column();
        }
    }

    /** Cholesky also stops at a negative pivot, so check that each column it left out is really flat. */
    private boolean isSemidefinite() {
        for (int k = 0; k < scale.length; k++) {
            if (scale[k] > 0 && !identifies(k)) {
                double[] change = Vectors.times(jacobian, nullDirection(k));
                for (int i = 0; i < scale.length; i++) {
                    if (scale[i] > 0 && Math.abs(change[i]) > 1e-4 * scale[i] * scale[k]) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    private static boolean isSymmetric(double[][] matrix, double[] scale) {
        for (int i = 0; i < scale.length; i++) {
            for (int k = 0; k < i; k++) {
                double size = scale[i] * scale[k];
                if (size > 0 && Math.abs(matrix[i][k] - matrix[k][i]) > 1e-13 * size) {
                    return false;
                }
            }
        }
        return true;
    }
}
