package org.cacekit.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cacekit.estimators.Fixtures.CLUSTERED;
import static org.cacekit.estimators.Fixtures.TRIAL;
import static org.cacekit.estimators.Fixtures.analyse;
import static org.cacekit.estimators.Fixtures.number;

import java.util.List;
import java.util.stream.IntStream;
import org.cacekit.api.data.Table;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.result.Estimate;
import org.cacekit.engine.estimate.Wald;
import org.cacekit.linalg.ejml.EjmlBackend;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests, intervals and degrees of freedom. */
class IntervalsTest {
    /** The expected values are R's qt(0.95, 30) and 2 * pt(-|t|, 30) at the oracle's estimate and jackknife error. */
    @Test
    void tTestAndInterval() {
        Estimate itt =
                analyse(TRIAL, CLUSTERED + " --level 0.9 --variance jackknife").get("itt");
        assertThat((itt.confHigh() - itt.estimate()) / itt.stdError()).isCloseTo(1.697260886594, within(1e-10));
        assertThat(itt.confLow() + itt.confHigh()).isCloseTo(2 * itt.estimate(), within(1e-12));
        assertThat(itt.statistic()).isEqualTo(itt.estimate() / itt.stdError());
        assertThat(itt.pValue()).isCloseTo(0.9758932562495, within(1e-10));
    }

    @ParameterizedTest
    @CsvSource({"sandwich,22", "known-weights,28", "design,28", "jackknife,30"})
    void degreesOfFreedom(String variance, long df) {
        assertThat(analyse(TRIAL, CLUSTERED + " --covariates x1,x2 --variance " + variance)
                        .get("cace-tc")
                        .df())
                .isEqualTo(df);
    }

    @Test
    void jackknifeWarnsOnlyIfTheEstimateNeedsOneUnit() {
        // Among controls only cluster 2 has this trait, so without it there is no prediction for the treated who do.
        Table table = Fixtures.with(Fixtures.numbers(
                "own", row -> number("cluster", row) == 2 || (number("cluster", row) == 1 && row % 2 == 0) ? 1 : 0));
        String warning = Fixtures.warning(
                analyse(table, CLUSTERED + " --covariates own --receipt-covariates none"), "jackknife-unidentified");
        assertThat(warning).startsWith("For cace-t-dr, the estimate");
    }

    /** Two controls that hold nearly all of the weight bear nearly all of the covariates' degrees of freedom. */
    @Test
    void designVarianceNeedsDegreesOfFreedomInEachArm() {
        List<Double> two = Fixtures.clusters(0).subList(0, 2);
        Table table = Fixtures.rows(
                Fixtures.with(Fixtures.numbers("w", row -> number("t", row) == 0 ? 1000 : 1)),
                IntStream.range(0, TRIAL.rows())
                        .filter(row -> number("t", row) == 1 || two.contains(number("cluster", row)))
                        .toArray());
        String options = CLUSTERED + " --estimators itt --variance design --covariates x1,x2";
        assertThat(analyse(table, options).get("itt").stdError()).isPositive();
        assertThatThrownBy(() -> analyse(table, options + " --weights w"))
                .hasMessageContaining("no degrees of freedom left in one arm");
    }

    /** F(2, 1) has the tail (1 + 2 f)^(-1/2). */
    @Test
    void jointTestNeedsAsManyDegreesOfFreedomAsContrasts() {
        Backend backend = new EjmlBackend();
        double[] estimates = {2, 9};
        double[][] covariance = {{4, 0}, {0, 9}};
        Wald wald = Wald.test(estimates, covariance, 2, backend).orElseThrow();
        assertThat(wald.statistic()).isCloseTo(2.5, within(1e-12));
        assertThat(wald.pValue()).isCloseTo(1 / Math.sqrt(6), within(1e-12));
        assertThat(Wald.test(estimates, covariance, 1, backend)).isEmpty();
    }
}
