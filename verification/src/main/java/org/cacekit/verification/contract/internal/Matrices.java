package org.cacekit.verification.contract.internal;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.cacekit.common.Pivots;
import org.cacekit.common.Vectors;

/** Test matrices, and the plainest arithmetic on them. */
final class Matrices {
    private Matrices() {}

    /** Returns standard normal entries, the same for the same arguments. */
    static double[][] random(int rows, int columns, int seed) {
        Random random = new Random(31L * (31L * seed + rows) + columns);
        double[][] matrix = new double[rows][columns];
        for (double[] row : matrix) {
            Arrays.setAll(row, k -> random.nextGaussian());
        }
        return matrix;
    }

    static double[][] copy(double[][] matrix) {
        return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    }

    static double[][] transposed(double[][] matrix) {
        return of(matrix[0].length, matrix.length, (i, k) -> matrix[k][i]);
    }

    static double[][] scaled(double[][] matrix, double factor) {
        return of(matrix.length, matrix[0].length, (i, k) -> factor * matrix[i][k]);
    }

    /** Returns the mean products of some columns, which are positive definite unless the columns are dependent. */
    static double[][] gram(double[][] columns) {
        return of(columns.length, columns.length, (j, k) -> Vectors.dot(columns[j], columns[k]) / columns[j].length);
    }

    /** Returns U diag(values) V', where U and V are reflections. With {@code symmetric} they are the same one. */
    static double[][] withSingularValues(int rows, int columns, double[] values, boolean symmetric) {
        double[][] u = reflection(rows, 1);
        double[][] v = symmetric ? u : reflection(columns, 2);
        return of(
                rows,
                columns,
                (i, k) -> IntStream.range(0, values.length)
                        .mapToDouble(s -> values[s] * (u[i][s] * v[k][s]))
                        .sum());
    }

    static double[][] of(int rows, int columns, Pivots.Entries entries) {
        double[][] matrix = new double[rows][columns];
        for (int i = 0; i < rows; i++) {
            for (int k = 0; k < columns; k++) {
                matrix[i][k] = entries.get(i, k);
            }
        }
        return matrix;
    }

    private static double[][] reflection(int size, int seed) {
        double[] w = random(1, size, seed)[0];
        double length = Vectors.dot(w, w);
        return of(size, size, (i, k) -> (i == k ? 1 : 0) - 2 * w[i] * w[k] / length);
    }
}
