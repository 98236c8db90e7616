package org.cacekit.estimators.internal.solve;

import java.util.Arrays;
import org.cacekit.api.internal.Vectors;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.linalg.Factorization;
import org.cacekit.api.linalg.SingularMatrixException;
import org.cacekit.estimators.internal.fold.Indices;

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
    private final int[] kept;
    private final Factorization factors;

    private Inverse(Backend backend, double[][] jacobian, double[] scale, boolean symmetric) {
        this.backend = backend;
        this.jacobian = jacobian;
        this.scale = scale;
        this.symmetric = symmetric;
        int[] columns = Indices.where(scale.length, k -> scale[k] > 0);
        Factorization found = b -> b;
        while (columns.length > 0) {
            try {
                double[][] matrix = scaled(columns, false);
                found = symmetric ? backend.cholesky(matrix, CHOLESKY_TOLERANCE) : backend.lu(matrix, LU_TOLERANCE);
                break;
            } catch (SingularMatrixException dependent) {
                columns = Indices.without(columns, dependent.column());
            }
        }
        kept = columns;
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

    /** Returns the scale that gives a Jacobian a unit diagonal. */
    public static double[] scaleOf(double[][] jacobian) {
        double[] scale = new double[jacobian.length];
        for (int k = 0; k < scale.length; k++) {
            scale[k] = Math.sqrt(jacobian[k][k] != 0 ? Math.abs(jacobian[k][k]) : Vectors.largest(jacobian[k]));
        }
        return scale;
    }

    /** Returns the number of identified parameters. */
    public int rank() {
        return kept.length;
    }

    public boolean identifies(int parameter) {
        return Arrays.binarySearch(kept, parameter) >= 0;
    }

    /** Returns G^-1 b. */
    public double[] solve(double[] b) {
        return solve(factors, b);
    }

    /** Returns G'^-1 b. */
    public double[] solveTransposed(double[] b) {
        return solve(symmetric || kept.length == 0 ? factors : backend.lu(scaled(kept, true), 0), b);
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

    private double[] solve(Factorization with, double[] b) {
        double[] scaled = new double[kept.length];
        for (int i = 0; i < kept.length; i++) {
            scaled[i] = b[kept[i]] / scale[kept[i]];
        }
        double[] solved = with.solve(scaled);
        double[] x = new double[b.length];
        for (int i = 0; i < kept.length; i++) {
            x[kept[i]] = solved[i] / scale[kept[i]];
        }
        return x;
    }

    private double[][] scaled(int[] columns, boolean transposed) {
        double[][] matrix = new double[columns.length][columns.length];
        for (int i = 0; i < columns.length; i++) {
            for (int k = 0; k < columns.length; k++) {
                double entry = transposed ? jacobian[columns[k]][columns[i]] : jacobian[columns[i]][columns[k]];
                matrix[i][k] = entry / (scale[columns[i]] * scale[columns[k]]);
            }
        }
        return matrix;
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
