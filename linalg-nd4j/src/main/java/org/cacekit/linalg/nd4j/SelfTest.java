package org.cacekit.linalg.nd4j;

import java.util.List;
import java.util.stream.Stream;
import org.cacekit.api.linalg.Backend;
import org.cacekit.common.Vectors;

/**
 * Tries each native routine on a problem with a known answer. OpenBLAS picks its kernels by processor and has misjudged
 * new ones, and some of its builds leave LAPACK out.
 */
final class SelfTest {
    /** Large enough to reach the blocked kernels, and no multiple of their widths. */
    private static final int SIZE = 37;

    private static final double TOLERANCE = 1e-10;

    private SelfTest() {}

    static void run(Backend backend) {
        products(backend);
        // The identity plus a matrix of ones takes 1 to (n + 1) times 1, and leaves every vector that sums to zero
        // alone.
        double[][] matrix = new double[SIZE][];
        double[] centred = new double[SIZE];
        for (int i = 0; i < SIZE; i++) {
            matrix[i] = Vectors.filled(SIZE, 1);
            matrix[i][i] = 2;
            centred[i] = i - (SIZE - 1) / 2.0;
        }
        double[] singularValues = Vectors.filled(SIZE, 1);
        singularValues[0] = SIZE + 1;
        require("Cholesky factors", backend.cholesky(matrix, 0).solve(centred.clone()), centred, TOLERANCE);
        require("LU factors", backend.lu(matrix, 0).solve(centred.clone()), centred, TOLERANCE);
        require("singular values", backend.singularValues(matrix), singularValues, TOLERANCE);
    }

    /** Products of small whole numbers must come out exact. */
    private static void products(Backend backend) {
        double[][] columns = new double[SIZE][301];
        for (int k = 0; k < SIZE; k++) {
            for (int i = 0; i < columns[k].length; i++) {
                columns[k][i] = (i * (k + 3) + k) % 11 - 5;
            }
        }
        for (double[][] right : List.of(columns, columns.clone())) {
            double[][] sum = new double[SIZE][SIZE];
            backend.addCrossProduct(columns, right, Vectors.filled(columns[0].length, 1), 0, columns[0].length, sum);
            for (int j = 0; j < SIZE; j++) {
                double[] left = columns[j];
                require(
                        "products",
                        sum[j],
                        Stream.of(columns)
                                .mapToDouble(column -> Vectors.dot(left, column))
                                .toArray(),
                        0);
            }
        }
    }

    private static void require(String what, double[] found, double[] expected, double tolerance) {
        for (int i = 0; i < expected.length; i++) {
            if (!(Math.abs(found[i] - expected[i]) <= tolerance)) {
                throw new IllegalStateException("OpenBLAS computes wrong " + what + " on this processor");
            }
        }
    }
}
