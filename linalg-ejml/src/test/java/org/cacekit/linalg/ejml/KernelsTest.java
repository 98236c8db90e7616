package org.cacekit.linalg.ejml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The backend's own loops against EJML's, at widths beyond those of the contract kit. */
class KernelsTest {
    private final EjmlBackend backend = new EjmlBackend();
    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({
        "47,48,0,70",
        "48,48,0,70",
        "48,61,3,4",
        "61,48,5,22",
        "130,49,1,66",
        "50,50,9,9",
        "130,20,2,70",
        "49,1,0,70",
        "2,90,0,70"
    })
    void aWideProductIsThatOfEjml(int p, int q, int from, int to) {
        double[][] left = matrix(p, 70);
        double[] weight = matrix(1, 70)[0];
        weight[10] = 0;
        for (double[][] right : new double[][][] {left, matrix(q, 70)}) {
            double[][] sum = matrix(p, right.length);
            DMatrixRMaj weighted = new DMatrixRMaj(left);
            double[] inRange = new double[weight.length];
            System.arraycopy(weight, from, inRange, from, to - from);
            CommonOps_DDRM.multCols(weighted, inRange);
            DMatrixRMaj expected = new DMatrixRMaj(sum);
            CommonOps_DDRM.multAddTransB(weighted, new DMatrixRMaj(right), expected);

            backend.addCrossProduct(left, right, weight, from, to, sum);

            assertThat(new DMatrixRMaj(sum).data).containsExactly(expected.data, within(1e-12));
        }
    }

    @Test
    void aWideProductSkipsRowsOfZeroWeightAndKeepsNaN() {
        double[][] x = new double[50][];
        Arrays.setAll(x, k -> new double[] {2, Double.POSITIVE_INFINITY, 3});
        double[][] sum = new double[50][50];

        backend.addCrossProduct(x, x, new double[] {1, 0, -1}, 0, 3, sum);
        assertThat(new DMatrixRMaj(sum).data).containsOnly(4 - 9);

        backend.addCrossProduct(x, x, new double[] {Double.NaN, 0, 1}, 0, 3, sum);
        assertThat(Arrays.stream(sum).flatMapToDouble(Arrays::stream)).allMatch(value -> value.isNaN());
    }

    @Test
    void aProductIsNotSpoiltByWhatTheLastOneLeftInTheBuffers() {
        double[][] spoilt = new double[47][600];
        Arrays.stream(spoilt).forEach(column -> Arrays.fill(column, Double.NaN));
        backend.addCrossProduct(spoilt, spoilt, spoilt[0], 0, 600, new double[47][47]);

        double[][] x = {{1, 2, 5}, {3, 4, 5}};
        double[][] sum = new double[2][2];
        backend.addCrossProduct(x, x, new double[] {1, 10, 0}, 0, 3, sum);
        assertThat(sum).isDeepEqualTo(new double[][] {{41, 83}, {83, 169}});
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4, 5, 23, 130})
    void choleskySolvesAsEjmlDoes(int size) {
        DMatrixRMaj x = new DMatrixRMaj(matrix(size, 3 * size));
        DMatrixRMaj gram = CommonOps_DDRM.multTransB(x, x, null);
        double[] b = matrix(1, size)[0];
        DMatrixRMaj expected = new DMatrixRMaj(size, 1);
        CommonOps_DDRM.solve(gram, new DMatrixRMaj(b), expected);

        assertThat(backend.cholesky(gram.get2DData(), 0).solve(b)).containsExactly(expected.data, within(1e-12));
    }

    private double[][] matrix(int rows, int columns) {
        double[][] matrix = new double[rows][];
        Arrays.setAll(matrix, i -> random.doubles(columns, -1, 1).toArray());
        return matrix;
    }
}
