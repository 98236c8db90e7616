package org.cacekit.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.equations.Quantity;
import org.cacekit.common.Vectors;
import org.cacekit.linalg.ejml.EjmlBackend;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShaikhTestTest {
    @ParameterizedTest
    @CsvSource({"1, 0", "1, 0.3", "7, 0", "60, 0", "60, 0.3"})
    void theBinnedStatisticIsCloseToItsDefinition(int clusterSize, double misfit) {
        SplittableRandom random = new SplittableRandom(clusterSize);
        int n = 840;
        double[] e = random.doubles(n, 0.1, 0.9).map(x -> x * x).toArray();
        double[] u = Arrays.stream(e)
                .map(p ->
                        random.nextDouble(0.5, 2) * ((random.nextDouble() < p + misfit * Math.sin(9 * p) ? 1 : 0) - p))
                .toArray();
        double h = 0.05;
        int m = n / clusterSize;
        double[][] pairs = new double[m][m];
        for (int i = 0; i < n; i++) {
            for (int k = 0; k < n; k++) {
                if (i / clusterSize != k / clusterSize) {
                    pairs[i / clusterSize][k / clusterSize] +=
                            Math.exp(-Math.pow((e[i] - e[k]) / h, 2) / 2) * u[i] * u[k];
                }
            }
        }
        double exact = Arrays.stream(pairs).mapToDouble(Vectors::sum).sum()
                / Math.sqrt(2
                        * Arrays.stream(pairs)
                                .mapToDouble(row -> Vectors.dot(row, row))
                                .sum());

        Extent extent = new Extent();
        extent.least = Arrays.stream(e).min().orElseThrow();
        extent.most = Arrays.stream(e).max().orElseThrow();
        ShaikhTest test = new ShaikhTest(Quantity.column("u"), Quantity.column("e"), extent, h);
        ShaikhTest.Sums total = test.empty();
        for (int from = 0; from < n; from += n / 2) {
            Batch half = Batch.of(
                    Map.of(
                            "u",
                            Arrays.copyOfRange(u, from, from + n / 2),
                            "e",
                            Arrays.copyOfRange(e, from, from + n / 2)),
                    IntStream.rangeClosed(0, m / 2).map(j -> j * clusterSize).toArray());
            ShaikhTest.Sums part = test.empty();
            test.add(part, new Evaluation(half, Parameters.empty(), new EjmlBackend()));
            test.merge(total, part);
        }
        assertThat(test.statistic(total).orElseThrow()).isCloseTo(exact, within(0.005 * Math.max(1, Math.abs(exact))));
    }
}
