package org.cacekit.verification.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cacekit.verification.simulation.DesignParameter.ATTRITION_RATE_CONTROL;
import static org.cacekit.verification.simulation.DesignParameter.ATTRITION_RATE_TREATMENT;
import static org.cacekit.verification.simulation.DesignParameter.BLOCKS;
import static org.cacekit.verification.simulation.DesignParameter.BLOCK_ICC;
import static org.cacekit.verification.simulation.DesignParameter.BLOCK_OUTCOME_GAP;
import static org.cacekit.verification.simulation.DesignParameter.BLOCK_SHARE_GAP;
import static org.cacekit.verification.simulation.DesignParameter.BLOCK_UPTAKE_GAP;
import static org.cacekit.verification.simulation.DesignParameter.CLUSTERS;
import static org.cacekit.verification.simulation.DesignParameter.EFFECT_VARIANCE;
import static org.cacekit.verification.simulation.DesignParameter.ICC;
import static org.cacekit.verification.simulation.DesignParameter.LOG_WEIGHT_SD;
import static org.cacekit.verification.simulation.DesignParameter.MAX_CLUSTER_SIZE;
import static org.cacekit.verification.simulation.DesignParameter.MIN_CLUSTER_SIZE;
import static org.cacekit.verification.simulation.DesignParameter.NOISE_COVARIATES;
import static org.cacekit.verification.simulation.DesignParameter.PEOPLE;
import static org.cacekit.verification.simulation.DesignParameter.RECEIPT_RATE_CONTROL;
import static org.cacekit.verification.simulation.DesignParameter.SERVICE_EFFECT_CONTROL;
import static org.cacekit.verification.simulation.DesignParameter.SERVICE_EFFECT_TREATMENT;
import static org.cacekit.verification.simulation.DesignParameter.SHARE_TREATED;
import static org.cacekit.verification.simulation.DesignParameter.STRENGTH_CONTROL;
import static org.cacekit.verification.simulation.DesignParameter.STRENGTH_TREATMENT;
import static org.cacekit.verification.simulation.DesignParameter.SUBGROUPS;
import static org.cacekit.verification.simulation.DesignParameter.TRUE_ODDS_RATIO;
import static org.cacekit.verification.simulation.DesignParameter.WEIGHT_EFFECT;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.common.Vectors;
import org.cacekit.estimators.internal.BuiltIn;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The generator against closed forms. Each tolerance is about four standard errors. */
class ScenarioTest {
    /** Without covariates' pull, p11 solves p (p - 0.2) = x (0.7 - p) (0.5 - p); at x = 6 that is 5 p^2 - 7 p + 2.1 = 0. */
    @ParameterizedTest
    @CsvSource({"1, 0.35", "6, 0.43542", "0.1, 0.24659", "Infinity, 0.5"})
    void theOddsRatioSetsTheShareServedInBothArmsAndLeavesTheRates(double oddsRatio, double both) {
        SimulatedTrial trial = Scenario.builder()
                .set(PEOPLE, 100_000)
                .set(STRENGTH_TREATMENT, 0)
                .set(STRENGTH_CONTROL, 0)
                .set(TRUE_ODDS_RATIO, oddsRatio)
                .build()
                .draw(1);
        assertThat(trial.truth(BuiltIn.SHARE_11).orElseThrow()).isCloseTo(both, within(0.006));
        assertThat(trial.truth(BuiltIn.SHARE_10).orElseThrow()).isCloseTo(0.7 - both, within(0.006));
        assertThat(trial.truth(BuiltIn.SHARE_01).orElseThrow()).isCloseTo(0.5 - both, within(0.006));
    }

    /** The log odds of 0.7 and of 0.5 move by -1 and 1, which gives the rates 0.4619, 0.8638, 0.2689 and 0.7311. */
    @Test
    void blocksDifferInUptakeAndOutcome() {
        SimulatedTrial trial = Scenario.builder()
                .set(PEOPLE, 100_000)
                .set(BLOCKS, 2)
                .set(BLOCK_ICC, 0)
                .set(SHARE_TREATED, 0.5)
                .set(STRENGTH_TREATMENT, 0)
                .set(STRENGTH_CONTROL, 0)
                .set(SERVICE_EFFECT_TREATMENT, 0)
                .set(SERVICE_EFFECT_CONTROL, 0)
                .set(BLOCK_UPTAKE_GAP, 2)
                .set(BLOCK_OUTCOME_GAP, 1)
                .build()
                .draw(1);
        double[] block = values(trial.table(), "block");
        double[] t = values(trial.table(), "t");
        double[] cell = IntStream.range(0, t.length)
                .mapToDouble(i -> block[i] + 2 * t[i])
                .toArray();
        assertThat(Arrays.stream(totals(cell, values(trial.table(), "r")))
                        .map(n -> n / 25_000)
                        .toArray())
                .containsExactly(new double[] {0.2689, 0.7311, 0.4619, 0.8638}, within(0.012));
        assertThat(Arrays.stream(totals(block, values(trial.table(), "y")))
                        .map(n -> n / 50_000)
                        .toArray())
                .containsExactly(new double[] {-0.5, 0.5}, within(0.018));
        assertThat(trial.controlMean(BuiltIn.CACE_T).orElseThrow())
                .isCloseTo(0.5 * (0.8638 - 0.4619) / (0.8638 + 0.4619), within(0.011));
    }

    @Test
    void attritionTakesOutcomesAwayAtItsRatesAndChangesNothingElse() {
        Scenario.Builder builder = Scenario.builder().set(PEOPLE, 50_000);
        double[] whole = values(builder.build().draw(1).table(), "y");
        Table table = builder.set(ATTRITION_RATE_TREATMENT, 0.3)
                .set(ATTRITION_RATE_CONTROL, 0.1)
                .build()
                .draw(1)
                .table();
        double[] t = values(table, "t");
        double[] y = values(table, "y");
        double[] lost = new double[2];
        IntStream.range(0, y.length).filter(i -> Double.isNaN(y[i])).forEach(i -> lost[(int) t[i]]++);
        assertThat(lost[1] / 30_000).isCloseTo(0.3, within(0.011));
        assertThat(lost[0] / 20_000).isCloseTo(0.1, within(0.009));
        assertThat(IntStream.range(0, y.length).filter(i -> !Double.isNaN(y[i]) && y[i] != whole[i]))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "THREE_TREATED, 20, 3, 0, 0",
        "ONE_LARGE, 20, 10, 1, 0.33",
        "TWO_PER_ARM, 40, 20, 0, 0",
        "CLUSTER_COVARIATES, 16, 8, 0, 0",
        "TWO_HUGE, 520, 260, 2, 0.44",
        "SIX_TREATED, 520, 6, 0, 0",
        "LARGE_PAIR, 40, 20, 2, 0.5"
    })
    void namedDesignsAreAsDescribed(NamedDesign design, int clusters, long treated, int large, double share) {
        Table table = Scenario.builder(design).build().draw(1).table();
        double[] sizes = totals(values(table, "cluster"), Vectors.filled(table.rows(), 1));
        assertThat(sizes).hasSize(clusters);
        assertThat(Arrays.stream(totals(values(table, "cluster"), values(table, "t")))
                        .filter(n -> n > 0)
                        .count())
                .isEqualTo(treated);
        assertThat(StatUtils.sum(sizes, 0, large) / table.rows()).isCloseTo(share, within(0.03));
    }

    /** The last outcome of {@code cacekit generate} in release 0.1.0, which any change to the stream would move. */
    @Test
    void aReleasedScenarioDrawsWhatItDrew() {
        double[] y = values(
                Scenario.builder()
                        .set(CLUSTERS, 24)
                        .set(BLOCKS, 3)
                        .set(LOG_WEIGHT_SD, 0.5)
                        .set(SUBGROUPS, 2)
                        .build()
                        .draw(7)
                        .table(),
                "y");
        assertThat(y).endsWith(0.21528758565748984);
    }

    @Test
    void variancesAreThoseOfThePapersAppendix() {
        Table table = Scenario.builder()
                .set(CLUSTERS, 40_000)
                .set(MIN_CLUSTER_SIZE, 2)
                .set(MAX_CLUSTER_SIZE, 2)
                .set(EFFECT_VARIANCE, 2)
                .set(NOISE_COVARIATES, 1)
                .build()
                .draw(1)
                .table();
        for (String name : List.of("x1", "x2", "x3")) {
            assertThat(StatUtils.variance(values(table, name))).isCloseTo(0.15, within(0.0035));
            assertThat(covarianceInPairs(values(table, name))).isCloseTo(0.045, within(0.0035));
        }
        double[] control = errors(table, 0, 0.1);
        double[] treated = errors(table, 1, 0.3);
        assertThat(treated).hasSize(2 * 24_000);
        assertThat(StatUtils.mean(control)).isCloseTo(0, within(0.02));
        assertThat(StatUtils.mean(treated)).isCloseTo(0, within(0.02));
        assertThat(StatUtils.variance(control)).isCloseTo(0.07 + 0.63, within(0.023));
        assertThat(covarianceInPairs(control)).isCloseTo(0.07, within(0.023));
        assertThat(covarianceInPairs(treated)).isCloseTo(0.07 + 2 * 0.07, within(0.023));
    }

    @ParameterizedTest
    @CsvSource({"PAPER, 0.015", "PER_SD, 0.1"})
    void strengthMovesReceiptPerStandardDeviation(Scenario.StrengthScale scale, double change) {
        Table table = Scenario.builder()
                .set(PEOPLE, 200_000)
                .strengthScale(scale)
                .build()
                .draw(2)
                .table();
        double[] t = values(table, "t");
        double[] r = values(table, "r");
        double[] x1 = values(table, "x1");
        double[] x2 = values(table, "x2");
        SimpleRegression nearCentre = new SimpleRegression();
        for (int i = 0; i < t.length; i++) {
            if (t[i] == 1 && Math.abs(x1[i] + x2[i]) < 0.5) {
                nearCentre.addData((x1[i] + x2[i]) / Math.sqrt(0.15), r[i]);
            }
        }
        assertThat(nearCentre.getSlope()).isCloseTo(change, within(0.01));
        assertThat(nearCentre.getIntercept()).isCloseTo(0.7, within(0.01));
    }

    @Test
    void clusterSizesFollowTheirDistributions() {
        double[] uniform = sizes(Scenario.builder().set(CLUSTERS, 2000));
        assertThat(StatUtils.min(uniform)).isEqualTo(40);
        assertThat(StatUtils.max(uniform)).isEqualTo(80);
        assertThat(StatUtils.mean(uniform)).isCloseTo(60, within(1.1));
        double[] logs = Arrays.stream(
                        sizes(Scenario.builder().set(CLUSTERS, 2000).clusterSizes(Scenario.ClusterSizes.LOGNORMAL)))
                .map(Math::log)
                .toArray();
        assertThat(StatUtils.min(logs)).isEqualTo(Math.log(5));
        assertThat(StatUtils.mean(logs)).isCloseTo(3.8, within(0.07));
        assertThat(Math.sqrt(StatUtils.variance(logs))).isCloseTo(0.8, within(0.05));
    }

    @Test
    void blocksHaveExactlyTheirShareTreated() {
        assertThat(treatedByBlock(Scenario.builder()
                        .set(PEOPLE, 30)
                        .set(BLOCKS, 3)
                        .set(SHARE_TREATED, 0.5)
                        .set(BLOCK_SHARE_GAP, 0.6)))
                .containsExactly(2, 5, 8);
        assertThat(treatedByBlock(Scenario.builder().set(PEOPLE, 8).matchedPairs(true)))
                .containsExactly(1, 1, 1, 1);
    }

    @Test
    void truthIsTheMeanOverAnEstimatorsStrata() {
        SimulatedTrial trial = Scenario.builder()
                .set(PEOPLE, 200_000)
                .set(STRENGTH_TREATMENT, 0)
                .build()
                .draw(3);
        Map.of(
                        BuiltIn.ITT,
                        0.16,
                        BuiltIn.CACE_T,
                        0.25,
                        BuiltIn.CACE_TC,
                        0.16 / 0.85,
                        BuiltIn.ALWAYS_TAKERS,
                        0.2,
                        BuiltIn.LATE,
                        0.3,
                        BuiltIn.EFFECT_01,
                        -0.1,
                        BuiltIn.EFFECT_00,
                        0.0,
                        BuiltIn.SHARE_10,
                        0.35,
                        BuiltIn.SHARE_01,
                        0.15,
                        BuiltIn.SHARE_GAP,
                        0.0)
                .forEach((estimator, truth) -> assertThat(trial.truth(estimator).orElseThrow())
                        .as(estimator.id())
                        .isCloseTo(truth, within(0.004)));
    }

    @Test
    void weightsTiltTheTruth() {
        SimulatedTrial trial = Scenario.builder()
                .set(PEOPLE, 100_000)
                .set(LOG_WEIGHT_SD, 0.5)
                .set(WEIGHT_EFFECT, 0.2)
                .build()
                .draw(4);
        assertThat(StatUtils.mean(values(trial.table(), "weight"))).isCloseTo(1, within(0.007));
        // Weighting a standard normal z by exp(sd z) moves its mean to sd.
        assertThat(trial.truth(BuiltIn.EFFECT_10).orElseThrow()).isCloseTo(0.3 + 0.2 * 0.5, within(0.006));
    }

    @Test
    void anEmptyStratumHasNoTrueEffect() {
        SimulatedTrial trial =
                Scenario.builder().set(RECEIPT_RATE_CONTROL, 0).build().draw(5);
        assertThat(trial.truth(BuiltIn.ALWAYS_TAKERS)).isEmpty();
        assertThat(trial.truth(BuiltIn.SHARE_11)).hasValue(0);
    }

    @Test
    void refusesWhatItWouldIgnoreOrCannotDraw() {
        refuses(() -> Scenario.builder().set(ICC, Double.NaN), "--icc is NaN. Give a number from 0 to 1.");
        refuses(() -> Scenario.builder().set(CLUSTERS, 20.5), "Give a whole number");
        refuses(() -> Scenario.builder().set(PEOPLE, 100).set(CLUSTERS, 20), "--clusters plays no part");
        refuses(() -> Scenario.builder().set(WEIGHT_EFFECT, 1), "without --log-weight-sd");
        refuses(() -> Scenario.builder().set(CLUSTERS, 21).matchedPairs(true), "even number");
        refuses(() -> Scenario.builder().set(BLOCKS, 4).set(BLOCK_SHARE_GAP, 0.9), "Block 4");
        refuses(() -> Scenario.builder().set(SHARE_TREATED, 0.01), "1 of 80 clusters");
        refuses(() -> Scenario.builder().set(MIN_CLUSTER_SIZE, 100), "above --max-cluster-size");
        refuses(() -> Scenario.builder().set(CLUSTERS, 1e7), "more than 100,000,000");
    }

    private static void refuses(Supplier<Scenario.Builder> builder, String message) {
        assertThatThrownBy(() -> builder.get().build())
                .isInstanceOf(OptionException.class)
                .hasMessageContaining(message);
    }

    private static double[] values(Table table, String name) {
        return ((NumberColumn) table.column(name))
                .get(IntStream.range(0, table.rows()).toArray());
    }

    /** Returns one arm's outcomes, less the service effect and the covariates. */
    private static double[] errors(Table table, int arm, double serviceEffect) {
        double[][] v = Stream.of("t", "y", "r", "x1", "x2")
                .map(name -> values(table, name))
                .toArray(double[][]::new);
        return IntStream.range(0, table.rows())
                .filter(i -> v[0][i] == arm)
                .mapToDouble(i -> v[1][i] - serviceEffect * v[2][i] - v[3][i] - v[4][i])
                .toArray();
    }

    private static double covarianceInPairs(double[] centred) {
        return IntStream.range(0, centred.length / 2)
                .mapToDouble(j -> centred[2 * j] * centred[2 * j + 1])
                .average()
                .orElseThrow();
    }

    private static double[] sizes(Scenario.Builder builder) {
        Table table = builder.build().draw(6).table();
        return totals(values(table, "cluster"), Vectors.filled(table.rows(), 1));
    }

    private static double[] treatedByBlock(Scenario.Builder builder) {
        Table table = builder.build().draw(7).table();
        return totals(values(table, "block"), values(table, "t"));
    }

    private static double[] totals(double[] groups, double[] values) {
        double[] totals = new double[(int) StatUtils.max(groups)];
        for (int i = 0; i < groups.length; i++) {
            totals[(int) groups[i] - 1] += values[i];
        }
        return totals;
    }
}
