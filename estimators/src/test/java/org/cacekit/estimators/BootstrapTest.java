package org.cacekit.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cacekit.estimators.Fixtures.BASIC;
import static org.cacekit.estimators.Fixtures.CLUSTERED;
import static org.cacekit.estimators.Fixtures.TRIAL;
import static org.cacekit.estimators.Fixtures.analyse;
import static org.cacekit.estimators.Fixtures.assertSame;
import static org.cacekit.estimators.Fixtures.clusters;
import static org.cacekit.estimators.Fixtures.number;

import com.google.inject.multibindings.Multibinder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.cacekit.api.data.Table;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.trial.Trial;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.Uncertainty;
import org.cacekit.api.variance.VarianceMethod;
import org.cacekit.engine.estimate.Intervals;
import org.cacekit.engine.internal.variance.Auto;
import org.cacekit.linalg.ejml.EjmlModule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BootstrapTest {
    private static final String BOOTSTRAP = " --variance bootstrap --replications ";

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

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void percentileIntervalAndItsPValue(int sign) {
        // Of these 39 draws the 2nd and 38th cut off 5% each, and three lie at or beyond zero.
        List<Double> draws =
                IntStream.rangeClosed(-2, 36).mapToObj(i -> 1.0 * sign * i).toList();
        Intervals.Test test = new Intervals(0.9).test(17 * sign, new Uncertainty.Draws(draws, List.of()));
        assertThat(new double[] {test.low(), test.high(), test.pValue()})
                .containsExactly(sign > 0 ? new double[] {-1, 35, 0.2} : new double[] {-35, 1, 0.2}, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " --block site"})
    void samplesKeepTheUnitsOfEachArmAndBlock(String blocks) {
        List<Fit> fits = new ArrayList<>();
        VarianceMethod probe = new VarianceMethod() {
            @Override
            public String id() {
                return "probe";
            }

            @Override
            public String description() {
                return "keeps the fit";
            }

            @Override
            public List<Uncertainty> assess(Fit fit, List<Estimand> estimands) {
                Random random = new Random(1);
                for (int draw = 0; draw < 20; draw++) {
                    Fit sample = fit.resample(random);
                    assertThat(sample.fold(new UnitsByGroup())).isEqualTo(fit.fold(new UnitsByGroup()));
                    fits.add(sample);
                }
                return new Auto().assess(fit, estimands);
            }
        };
        Cacekit probed = Cacekit.create(
                new EjmlModule(),
                binder -> Multibinder.newSetBinder(binder, VarianceMethod.class)
                        .addBinding()
                        .toInstance(probe));
        String options = CLUSTERED + " --estimators itt" + blocks;
        assertSame(
                probed.estimate(TRIAL, Fixtures.spec(options + " --variance probe"))
                        .analysis(),
                analyse(TRIAL, options),
                0);
        assertThat(fits).hasSizeGreaterThanOrEqualTo(20);
    }

    /** An arm needs two draws of its two clusters with recipients, so a binomial gives the chance of a failure. */
    @Test
    void failedRefitsAreCounted() {
        String options = CLUSTERED + " --estimators itt,always-takers" + BOOTSTRAP + 400;
        String warning = Fixtures.warning(analyse(servedInTwoClustersOf(0), options), "bootstrap-failures");
        assertThat(warning).contains("always-takers").doesNotContain("itt");
        assertFailures(warning, 1 - chanceOfTwoDraws(0));

        String reason = Fixtures.reason(analyse(servedInTwoClustersOf(0, 1), options), "always-takers");
        assertThat(reason).contains("--variance jackknife");
        assertFailures(reason, 1 - chanceOfTwoDraws(0) * chanceOfTwoDraws(1));
    }

    private static void assertFailures(String message, double chance) {
        Matcher count = Pattern.compile("(\\d+) of 400 bootstrap refits failed").matcher(message);
        assertThat(count.find()).as(message).isTrue();
        assertThat(Double.parseDouble(count.group(1)) / 400)
                .isCloseTo(chance, within(3 * Math.sqrt(chance * (1 - chance) / 400)));
    }

    private static double chanceOfTwoDraws(int arm) {
        int units = clusters(arm).size();
        return 1 - new BinomialDistribution(units, 2.0 / units).cumulativeProbability(1);
    }

    private static Table servedInTwoClustersOf(int... arms) {
        List<Double> unserved = Arrays.stream(arms)
                .boxed()
                .flatMap(arm -> clusters(arm).stream().skip(2))
                .toList();
        return Fixtures.with(Fixtures.numbers("r", row -> unserved.contains(number("cluster", row)) ? 0 : row % 2));
    }

    /** Counts units by block and arm. A small block is one unit that holds both arms, and all of those are one group. */
    @SuppressWarnings("NonApiType") // A fold's result must be Serializable.
    private static final class UnitsByGroup implements Fold<Evaluation, TreeMap<String, Integer>> {
        private static final long serialVersionUID = 1L;

        @Override
        public TreeMap<String, Integer> empty() {
            return new TreeMap<>();
        }

        @Override
        public void add(TreeMap<String, Integer> result, Evaluation at) {
            Batch batch = at.batch();
            double[] treated = batch.sumByCluster(batch.column(TrialColumns.TREATED));
            double[] control = batch.sumByCluster(batch.column(TrialColumns.CONTROL));
            for (int j = 0; j < batch.clusters(); j++) {
                double block = batch.columnNames().contains(TrialColumns.BLOCK)
                        ? batch.column(TrialColumns.BLOCK)[batch.start(j)]
                        : 0;
                result.merge(
                        treated[j] > 0 && control[j] > 0 ? "small" : block + " " + (treated[j] > 0), 1, Integer::sum);
            }
        }

        @Override
        public void merge(TreeMap<String, Integer> result, TreeMap<String, Integer> later) {
            later.forEach((group, units) -> result.merge(group, units, Integer::sum));
        }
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
