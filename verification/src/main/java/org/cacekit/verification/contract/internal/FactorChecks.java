package org.cacekit.verification.contract.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.fail;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.linalg.Factorization;
import org.cacekit.api.linalg.SingularMatrixException;
import org.cacekit.common.Vectors;

/** A backend's factorizations, on matrices whose answers are known from their making. */
record FactorChecks(Backend backend) {
    /** The larger sizes are those at which LAPACK works in blocks. */
    private static final List<Integer> SIZES = List.of(1, 2, 3, 10, 65, 200);

    private static final double PIVOT = 1e-10;

    void cholesky() {
        for (int n : SIZES) {
            for (double scale : new double[] {1, 0.01, 1e-100, 1e100}) {
                double[][] matrix = Matrices.scaled(Matrices.gram(Matrices.random(n, 2 * n + 5, 1)), scale);
                solves("cholesky", matrix, backend.cholesky(matrix, PIVOT * scale), 1e-11);
            }
        }
    }

    void lu() {
        for (int n : SIZES) {
            double[][] general = Matrices.withSingularValues(n, n, falling(n, 100), false);
            double[][] zeroDiagonal = Matrices.of(n, n, (i, k) -> k == (i + 1) % n ? -1.0 - i : 0);
            for (double[][] matrix : List.of(general, zeroDiagonal, Matrices.scaled(general, 1e-100))) {
                solves("lu", matrix, backend.lu(matrix, 0), 1e-11);
            }
        }
        double[][] tinyCorner = {{1e-20, 1}, {1, 1}};
        solves("lu, which must exchange rows,", tinyCorner, backend.lu(tinyCorner, 0), 1e-14);
    }

    void rightHandSide() {
        double[][] matrix = {{4, 2, 0}, {2, 3, 0}, {0, 0, 1}};
        for (Factorization factors : List.of(backend.cholesky(matrix, 0), backend.lu(matrix, 0))) {
            for (int length : new int[] {4, 2, 0}) {
                assertThat(catchThrowable(() -> factors.solve(new double[length])))
                        .as("what a solve of size 3 throws for a right-hand side of length %d", length)
                        .isInstanceOf(IllegalArgumentException.class);
            }
            solves("a factorization that has refused a right-hand side,", matrix, factors, 1e-14);
        }
    }

    void dependentColumn() {
        for (int[] at : new int[][] {{1, 0}, {3, 0}, {3, 2}, {6, 3}, {200, 17}, {200, 64}, {200, 131}, {300, 299}}) {
            int n = at[0];
            int column = at[1];
            for (boolean zero : new boolean[] {true, false}) {
                double[][] columns = Matrices.random(n, 2 * n + 5, 1);
                // The last column is dependent too, and the first such is the one to name.
                columns[n - 1] = columns[0].clone();
                columns[column] = zero || column == 0
                        ? new double[2 * n + 5]
                        : Vectors.combination(
                                new double[][] {columns[0], columns[column - 1]}, new double[] {0.3, -0.7});
                double[][] gram = Matrices.gram(columns);
                double[][] square = Arrays.copyOf(Matrices.transposed(columns), n);
                stopsAt("cholesky of size " + n, column, () -> backend.cholesky(gram, PIVOT));
                stopsAt("lu of size " + n, column, () -> backend.lu(square, PIVOT));
            }
        }
    }

    void tolerance() {
        double[][] matrix = {{4, 2, 0}, {2, 1.25, 0}, {0, 0, 1}};
        solves("cholesky", matrix, backend.cholesky(matrix, 0.24), 1e-14);
        solves("lu", matrix, backend.lu(matrix, 0.24), 1e-14);
        stopsAt("cholesky with a pivot equal to the tolerance", 1, () -> backend.cholesky(matrix, 0.25));
        stopsAt("lu with a pivot equal to the tolerance", 1, () -> backend.lu(matrix, 0.25));
        stopsAt("cholesky with a negative pivot", 1, () -> backend.cholesky(new double[][] {{1, 2}, {2, 1}}, 0));
        double[][] smallThenNegative = {{1, 0, 0}, {0, 1e-12, 0}, {0, 0, -1}};
        stopsAt(
                "cholesky with a small pivot before a negative one",
                1,
                () -> backend.cholesky(smallThenNegative, PIVOT));
        double[][] spoilt = {{1, 0}, {0, Double.NaN}};
        stopsAt("cholesky with a pivot that is not a number", 1, () -> backend.cholesky(spoilt, 0));
        stopsAt("lu with a pivot that is not a number", 1, () -> backend.lu(spoilt, 0));
        double[][] spoiltAside = {{1, 0, Double.NaN}, {0, 1, 0}, {Double.NaN, 0, 1}};
        stopsAt("cholesky with an entry that is not a number", 2, () -> backend.cholesky(spoiltAside, 0));
    }

    /** At a condition number of 1e10 a stable method loses ten digits of the answer and none of the residual. */
    void illConditioned() {
        for (int n : List.of(8, 100)) {
            double[][] symmetric = Matrices.withSingularValues(n, n, falling(n, 1e10), true);
            double[][] general = Matrices.withSingularValues(n, n, falling(n, 1e10), false);
            solves("ill-conditioned cholesky", symmetric, backend.cholesky(symmetric, 0), 1e-4);
            solves("ill-conditioned lu", general, backend.lu(general, 0), 1e-4);
        }
    }

    void singularValues() {
        for (int[] shape : new int[][] {{1, 1}, {1, 4}, {4, 1}, {5, 5}, {9, 4}, {4, 9}, {80, 80}}) {
            double[] values = falling(Math.min(shape[0], shape[1]), 1e8);
            if (values.length > 4) {
                values[values.length - 1] = 0;
            }
            double[][] matrix = Matrices.withSingularValues(shape[0], shape[1], values, false);
            Expect.close(
                    "singular values of " + shape[0] + " by " + shape[1],
                    backend.singularValues(matrix),
                    values,
                    1e-13);
        }
    }

    /** Solves twice before looking, since a factorization is used many times and its answers are kept. */
    private static void solves(String what, double[][] matrix, Factorization factors, double share) {
        double[][] wanted = Matrices.random(2, matrix.length, 5);
        List<double[]> found = Arrays.stream(wanted)
                .map(x -> factors.solve(Vectors.times(matrix, x)))
                .toList();
        for (int i = 0; i < wanted.length; i++) {
            String name = what + " of size " + matrix.length;
            Expect.close("the solution by " + name, found.get(i), wanted[i], share);
            Expect.close(
                    "Ax after " + name, Vectors.times(matrix, found.get(i)), Vectors.times(matrix, wanted[i]), 1e-11);
        }
    }

    private static void stopsAt(String what, int column, Runnable factoring) {
        try {
            factoring.run();
        } catch (SingularMatrixException singular) {
            assertThat(singular.column()).as("the column named by %s", what).isEqualTo(column);
            return;
        }
        fail("%s must throw SingularMatrixException for column %d.", what, column);
    }

    /** Returns values that fall geometrically from 1 to 1 over the condition number. */
    private static double[] falling(int count, double condition) {
        return IntStream.range(0, count)
                .mapToDouble(k -> Math.pow(condition, -k / Math.max(1.0, count - 1)))
                .toArray();
    }
}
