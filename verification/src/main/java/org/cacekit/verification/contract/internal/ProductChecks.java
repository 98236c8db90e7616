package org.cacekit.verification.contract.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cacekit.api.linalg.Backend;
import org.cacekit.common.Vectors;

/** A backend's A'WB against the sum written out. */
record ProductChecks(Backend backend) {
    private static final int ROWS = 1100;

    /** Sizes lie on both sides of the powers of two at which kernels tile and slice. */
    void shapes() {
        for (int rows : new int[] {1, 2, 7, 255, 256, 257, 513, 2049}) {
            for (int[] shape : new int[][] {{1, 1}, {1, 5}, {2, 1}, {3, 3}, {4, 7}, {17, 8}, {33, 65}}) {
                check("of normal weights", shape[0], shape[1], normal(rows), 0, rows);
            }
        }
    }

    void weights() {
        double[] normal = normal(ROWS);
        Map<String, IntToDoubleFunction> kinds = new LinkedHashMap<>();
        kinds.put("positive", i -> Math.abs(normal[i]));
        kinds.put("negative", i -> -Math.abs(normal[i]));
        kinds.put("zero", i -> 0);
        kinds.put("mostly zero", i -> i % 97 == 5 ? normal[i] : 0);
        kinds.put("zero until the last", i -> i == ROWS - 1 ? -2 : 0);
        kinds.put("huge", i -> 1e150 * normal[i]);
        kinds.put("tiny", i -> 1e-150 * normal[i]);
        kinds.forEach((kind, weight) -> check(
                "of weights that are " + kind,
                5,
                4,
                IntStream.range(0, ROWS).mapToDouble(weight).toArray(),
                0,
                ROWS));
    }

    void ranges() {
        for (int[] range : new int[][] {{0, 0}, {9, 9}, {ROWS, ROWS}, {0, 1}, {ROWS - 1, ROWS}, {3, 40}, {250, 1030}}) {
            double[] weight = normal(ROWS);
            Arrays.fill(weight, 0, range[0], Double.NaN);
            Arrays.fill(weight, range[1], ROWS, Double.NaN);
            check("over rows " + range[0] + " to " + range[1], 4, 6, weight, range[0], range[1]);
        }
    }

    /** Solvers learn of an overflow from the sums, so it must not vanish from them. */
    void notANumber() {
        double[][] x = Matrices.random(2, 10, 1);
        double[] weight = normal(10);
        weight[4] = Double.NaN;
        for (double[][] right : List.of(x, Matrices.copy(x))) {
            double[][] sum = new double[2][2];
            backend.addCrossProduct(x, right, weight, 0, 10, sum);
            assertThat(sum[1][0])
                    .as("a product with a weight that is not a number")
                    .isNaN();
        }
    }

    /** A kernel may treat a few zero weights otherwise than many, so both are tried. */
    void zeroWeight() {
        for (int every : new int[] {1, 2, 100, ROWS}) {
            for (double value : new double[] {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NaN}) {
                double[] weight = normal(ROWS);
                double[][] clean = Matrices.random(4, ROWS, 1);
                double[][] spoilt = Matrices.copy(clean);
                for (int i = 0; i < ROWS; i += every) {
                    weight[i] = value < 0 ? -0.0 : 0.0;
                    spoilt[2][i] = value;
                }
                double[][] expected =
                        Matrices.of(4, 4, (j, k) -> Vectors.dot(Vectors.product(clean[j], weight), clean[k]));
                for (double[][][] sides : new double[][][][] {{spoilt, spoilt}, {spoilt, clean}, {clean, spoilt}}) {
                    double[][] sum = new double[4][4];
                    backend.addCrossProduct(sides[0], sides[1], weight, 0, ROWS, sum);
                    Expect.close("a product with " + value + " in rows of zero weight", sum, expected, 1e-12);
                }
            }
        }
    }

    private void check(String what, int p, int q, double[] weight, int from, int to) {
        double[][] left = Matrices.random(p, weight.length, 1);
        for (double[][] right : List.of(left, Matrices.random(q, weight.length, 2))) {
            // The sum starts neither empty nor symmetric, and at the size of the weights.
            double size = Math.max(1e-200, Vectors.largest(Arrays.copyOfRange(weight, from, to)));
            double[][] start = Matrices.scaled(Matrices.random(p, right.length, 3), size);
            double[][] expected = Matrices.of(p, right.length, (j, k) -> {
                double sum = start[j][k];
                for (int i = from; i < to; i++) {
                    sum += left[j][i] * weight[i] * right[k][i];
                }
                return sum;
            });
            double[][] actual = Matrices.copy(start);
            backend.addCrossProduct(left, right, weight, from, to, actual);
            Expect.close(
                    "the " + p + " by " + right.length + " product " + what + ", with " + weight.length + " rows",
                    actual,
                    expected,
                    1e-12);
        }
    }

    private static double[] normal(int rows) {
        return Matrices.random(1, rows, 4)[0];
    }
}
