package org.cacekit.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cacekit.estimators.Fixtures.BASIC;
import static org.cacekit.estimators.Fixtures.CLUSTERED;
import static org.cacekit.estimators.Fixtures.TRIAL;
import static org.cacekit.estimators.Fixtures.analyse;
import static org.cacekit.estimators.Fixtures.number;

import com.google.inject.multibindings.Multibinder;
import org.cacekit.api.data.Table;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.trial.Trial;
import org.cacekit.linalg.ejml.EjmlModule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests, intervals, degrees of freedom, and the bootstrap. */
class IntervalsTest {
    private static final String BOOTSTRAP = " --variance bootstrap --replications ";

    /** The expected values are R's qt(0.95, 30) and 2 * pt(-|t|, 30) at the oracle's estimate and jackknife error. */
    @Test
    void tTestAndInterval() {
        Estimate itt = analyse(TRIAL, CLUSTERED + " --level 0.9").get("itt");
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
    void autoTurnsToTheSandwichAbove500Units() {
        assertThat(analyse(Fixtures.where(row -> row < 500), BASIC).variance()).isEqualTo("jackknife");
        assertThat(analyse(Fixtures.where(row -> row < 501), BASIC).variance()).isEqualTo("sandwich");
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

    /** For a difference in means, resampling within arms has exactly the sandwich's variance. */
    @Test
    void bootstrapOfADifferenceInMeans() {
        Estimate itt =
                analyse(TRIAL, BASIC + " --estimators itt" + BOOTSTRAP + 3000).get("itt");
        double error = itt.sandwichStdError();
        assertThat(itt.stdError()).isCloseTo(error, within(4 * error / Math.sqrt(2 * 3000)));
        assertThat(itt.confLow()).isCloseTo(itt.estimate() - 1.96 * error, within(0.2 * error));
        assertThat(itt.confHigh()).isCloseTo(itt.estimate() + 1.96 * error, within(0.2 * error));
        assertThat(itt.df()).isNull();
    }

    /** If the outcome is a block effect plus a constant effect, only a resample that unbalances the blocks can vary. */
    @Test
    void bootstrapKeepsBlocksAndReweightsThem() {
        Table table = Fixtures.with(Fixtures.numbers("y", row -> number("y", row) + 1e4 * number("site", row)));
        Cacekit withMeans = Cacekit.create(
                new EjmlModule(),
                binder -> Multibinder.newSetBinder(binder, Estimator.class)
                        .addBinding()
                        .toInstance(new DifferenceInMeans()));
        Specification spec = Fixtures.spec(CLUSTERED + " --block site --estimators means" + BOOTSTRAP + 50);
        assertThat(withMeans.estimate(table, spec).analysis().get("means").stdError())
                .isCloseTo(
                        withMeans.estimate(TRIAL, spec).analysis().get("means").stdError(), within(1e-9));
    }

    @Test
    void bootstrapDependsOnTheSeedAndNotOnThreads() {
        String options = CLUSTERED + " --covariates x1" + BOOTSTRAP + 40;
        assertThat(analyse(TRIAL, options + " --threads 3"))
                .isEqualTo(analyse(TRIAL, options + " --threads 1"))
                .isNotEqualTo(analyse(TRIAL, options + " --seed 2"));
    }

    @Test
    void failedRefitsAreCounted() {
        Table table = Fixtures.with(Fixtures.numbers(
                "r", row -> number("t", row) == 1 || number("cluster", row) <= 7 ? number("r", row) : 0));
        assertThat(Fixtures.warning(analyse(table, CLUSTERED + BOOTSTRAP + 100), "bootstrap-failures"))
                .contains("always-takers", "of 100 bootstrap refits failed")
                .doesNotContain("itt");
    }

    private static final class DifferenceInMeans implements Estimator {
        @Override
        public String id() {
            return "means";
        }

        @Override
        public String description() {
            return "everyone";
        }

        @Override
        public Estimand define(Trial trial) {
            return trial.mean("treated", trial.treated(), trial.outcome())
                    .minus(trial.mean("control", trial.control(), trial.outcome()));
        }
    }
}
