package org.cacekit.engine.internal.solve;

import java.util.Arrays;
import org.cacekit.api.linalg.Factorization;
import org.cacekit.common.Indices;
import org.cacekit.common.Vectors;

/** Some equations and as many parameters of a Jacobian, each divided by its scale, ready to factor. */
final class Minor {
    final int[] rows;
    final int[] columns;
    final double[][] matrix;
    private final double[] rowScale;
    private final double[] columnScale;

    Minor(double[][] jacobian, double[] scale, int[] rows, int[] columns, boolean symmetric) {
        this.rows = rows;
        this.columns = columns;
        rowScale = Indices.pick(scale, rows);
        columnScale = Indices.pick(scale, columns);
        matrix = new double[rows.length][];
        fill(jacobian);
        if (!symmetric) {
            balance(jacobian);
        }
    }

    double[][] transposed() {
        double[][] transposed = Vectors.zeros(columns.length, rows.length);
        for (int i = 0; i < rows.length; i++) {
            for (int k = 0; k < columns.length; k++) {
                transposed[k][i] = matrix[i][k];
            }
        }
        return transposed;
    }

    /** Solves in the Jacobian's own units, given the factors of the matrix. Parameters left out get 0. */
    double[] solve(Factorization factors, double[] b) {
        return solve(factors, b, rows, rowScale, columns, columnScale);
    }

    /** Does the same for the transpose, given its factors. */
    double[] solveTransposed(Factorization factors, double[] b) {
        return solve(factors, b, columns, columnScale, rows, rowScale);
    }

    /**
     * Equations in other units than their parameters leave huge entries, beside which a sound pivot looks like zero. So
     * such rows are shrunk, and columns regain what that cost them. A column that was negligible stays so.
     */
    private void balance(double[][] jacobian) {
        double[] before = columnSizes();
        for (int i = 0; i < rows.length; i++) {
            rowScale[i] *= Math.max(1, Vectors.largest(matrix[i]));
        }
        fill(jacobian);
        double[] after = columnSizes();
        for (int k = 0; k < columns.length; k++) {
            columnScale[k] *= after[k] > 0 ? after[k] / Math.min(1, before[k]) : 1;
        }
        fill(jacobian);
    }

    private double[] columnSizes() {
        return Arrays.stream(transposed()).mapToDouble(Vectors::largest).toArray();
    }

    private void fill(double[][] jacobian) {
        for (int i = 0; i < rows.length; i++) {
            double[] row = jacobian[rows[i]];
            matrix[i] =
                    scaled(columns.length == row.length ? row : Indices.pick(row, columns), rowScale[i], columnScale);
        }
    }

    private static double[] scaled(double[] row, double rowScale, double[] columnScale) {
        double[] scaled = new double[row.length];
        for (int k = 0; k < scaled.length; k++) {
            scaled[k] = row[k] / (rowScale * columnScale[k]);
        }
        return scaled;
    }

    private static double[] solve(
            Factorization factors, double[] b, int[] from, double[] fromScale, int[] to, double[] toScale) {
        double[] scaled = new double[from.length];
        for (int i = 0; i < from.length; i++) {
            scaled[i] = b[from[i]] / fromScale[i];
        }
        double[] solved = factors.solve(scaled);
        double[] x = new double[b.length];
        for (int i = 0; i < to.length; i++) {
            x[to[i]] = solved[i] / toScale[i];
        }
        return x;
    }
}
