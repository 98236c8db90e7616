package org.cacekit.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cacekit.estimators.Fixtures.BASIC;
import static org.cacekit.estimators.Fixtures.CLUSTERED;
import static org.cacekit.estimators.Fixtures.TRIAL;
import static org.cacekit.estimators.Fixtures.all;
import static org.cacekit.estimators.Fixtures.analyse;
import static org.cacekit.estimators.Fixtures.number;
import static org.cacekit.estimators.Fixtures.numbers;
import static org.cacekit.estimators.Fixtures.spec;
import static org.cacekit.estimators.Fixtures.warning;
import static org.cacekit.estimators.Fixtures.with;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.trial.Estimator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The default variance: its closed forms, its shortcut and its warnings. The oracle's values are in {@link ReferenceTest}. */
class AdjustedJackknifeTest {
    /** A trial of people in clusters of given sizes, of which the first are treated. */
    private static Table trial(int[] sizes, int treated, double weightSpread, long seed) {
        Random random = new Random(seed);
        int[] cluster = IntStream.range(0, sizes.length)
                .flatMap(j -> IntStream.range(0, sizes[j]).map(i -> j))
                .toArray();
        double[] shared = random.doubles(sizes.length).toArray();
        double[] t =
                Arrays.stream(cluster).mapToDouble(j -> j < treated ? 1 : 0).toArray();
        double[] x = Arrays.stream(cluster)
                .mapToDouble(j -> shared[j] + random.nextGaussian())
                .toArray();
        double[] r = IntStream.range(0, x.length)
                .mapToDouble(i -> x[i] + t[i] + random.nextGaussian() > 0.7 ? 1 : 0)
                .toArray();
        return Table.builder()
                .numbers("cluster", Arrays.stream(cluster).asDoubleStream().toArray())
                .numbers("t", t)
                .numbers("r", r)
                .numbers("x", x)
                .numbers(
                        "rare",
                        IntStream.range(0, x.length)
                                .mapToDouble(i -> i % 997 == 0 ? 1 : 0)
                                .toArray())
                .numbers(
                        "w",
                        IntStream.range(0, x.length)
                                .mapToDouble(i -> Math.exp(weightSpread * random.nextGaussian()))
                                .toArray())
                .numbers(
                        "y",
                        IntStream.range(0, x.length)
                                .mapToDouble(i -> x[i] + r[i] * t[i] + random.nextGaussian())
                                .toArray())
                .build();
    }

    private static int[] sizes(int count, IntUnaryOperator size) {
        return IntStream.range(0, count).map(size).toArray();
    }

    /** For two means, each arm's jackknife is s^2 / (n - 1), a multiple of a chi-square with n - 1 degrees of freedom. */
    @Test
    void twoMeansHaveWelchsForm() {
        Table table = trial(sizes(23, j -> 1), 4, 0, 1);
        Estimate adjusted = analyse(table, BASIC + " --estimators itt").get("itt");
        double jackknife = analyse(table, BASIC + " --estimators itt --variance jackknife")
                .get("itt")
                .stdError();
        double expected = 1.0 / 3 + 1.0 / 18;
        assertThat(adjusted.stdError())
                .isCloseTo(jackknife / Math.sqrt(expected / (1.0 / 4 + 1.0 / 19)), within(1e-12));
        assertThat(adjusted.exactDf())
                .isCloseTo(expected * expected / (Math.pow(3, -3) + Math.pow(18, -3)), within(1e-10));
    }

    @Test
    void aBalancedDesignKeepsItsWholeDegreesOfFreedom() {
        assertThat(analyse(trial(sizes(20, j -> 7), 10, 0, 1), CLUSTERED)
                        .get("itt")
                        .df())
                .isEqualTo(18);
    }

    @Test
    void aBlockThatGivesOnlyItsScoreIsAdjustedAlike() {
        Estimator mine = new Parts.Formula(
                "mine",
                trial -> Parts.ScoreOnly.mean("served", trial, trial.treated().times(trial.receipt()), trial.outcome())
                        .minus(Parts.ScoreOnly.mean(
                                "like them", trial, trial.control().times(trial.e1()), trial.outcome())));
        Analysis analysis = Parts.with(mine)
                .estimate(TRIAL, spec(CLUSTERED + " --receipt-covariates x1 --weights w"))
                .analysis();
        assertThat(analysis.get("mine").stdError())
                .isCloseTo(analysis.get("cace-t").stdError(), withinPercentage(1e-4));
        assertThat(analysis.get("mine").exactDf())
                .isCloseTo(analysis.get("cace-t").exactDf(), withinPercentage(1e-4));
    }

    @Test
    void aScoreThatIgnoresTheOutcomeTakesTheDegreesOfFreedomOfTheItt() {
        Estimator mine = new Parts.Formula(
                "mine", trial -> Parts.ScoreOnly.mean("rate", trial, trial.treated(), trial.receipt()));
        Analysis alone = Parts.with(mine)
                .estimate(TRIAL, spec(CLUSTERED + " --covariates x1 --estimators mine,share-11"))
                .analysis();
        assertThat(all(alone))
                .extracting(Estimate::exactDf)
                .containsOnly(analyse(TRIAL, CLUSTERED + " --covariates x1")
                        .get("itt")
                        .exactDf());
    }

    static Stream<Arguments> largeTrials() {
        return Stream.of(
                Arguments.of(trial(sizes(2500, j -> 3), 1200, 0, 1), "x", true),
                Arguments.of(trial(sizes(4000, j -> 1), 2000, 0.3, 2), "x,rare", true),
                Arguments.of(trial(sizes(3000, j -> 2), 1500, 2, 3), "x", false),
                Arguments.of(trial(sizes(1500, j -> j % 750 == 0 ? 1200 : 2), 700, 0, 4), "x", false),
                Arguments.of(trial(sizes(1500, j -> 4), 6, 0, 5), "x", false),
                Arguments.of(trial(sizes(1500, j -> 2), 60, 0, 6), "x", false));
    }

    @ParameterizedTest
    @MethodSource("largeTrials")
    void theShortcutMovesNoWidthByOnePercent(Table table, String covariates, boolean takesIt) {
        String options = CLUSTERED + " --weights w --covariates " + covariates;
        Analysis auto = analyse(table, options);
        for (Estimate exact : all(analyse(table, options + " --variance adjusted-jackknife"))) {
            Estimate found = auto.get(exact.estimator());
            assertThat(found.confHigh() - found.confLow())
                    .as(exact.estimator())
                    .isCloseTo(exact.confHigh() - exact.confLow(), withinPercentage(1));
        }
        assertThat(Math.abs(auto.get("itt").stdError() / auto.get("itt").sandwichStdError() - 1) < 1e-12)
                .isEqualTo(takesIt);
        assertThat(analyse(table, options + " --threads 1")).isEqualTo(analyse(table, options + " --threads 3"));
    }

    /** With so few estimates to a cluster, the audit takes its influence values from the sandwich's pass. */
    @ParameterizedTest
    @ValueSource(strings = {"itt", "cace-tc"})
    void theShortcutIsTheSandwichInLargeClusters(String id) {
        Table table = trial(sizes(2500, j -> 8), 1200, 0, 1);
        String options = CLUSTERED + " --covariates x --estimators " + id;
        Estimate found = analyse(table, options).get(id);
        Estimate exact =
                analyse(table, options + " --variance adjusted-jackknife").get(id);
        assertThat(found.stdError())
                .isCloseTo(found.sandwichStdError(), withinPercentage(1e-10))
                .isCloseTo(exact.stdError(), withinPercentage(1));
    }

    /** The first of {@link #largeTrials} takes the shortcut. Here a near copy of x loosens the bound on leverage. */
    @Test
    void thereIsNoShortcutIfMostUnitsCouldHaveHighLeverage() {
        Table plain = trial(sizes(2500, j -> 3), 1200, 0, 1);
        Random random = new Random(1);
        NumberColumn x = (NumberColumn) plain.column("x");
        double[] twin = new double[plain.rows()];
        Arrays.setAll(twin, i -> x.get(i) + 0.01 * random.nextGaussian());
        Table.Builder builder = Table.builder();
        plain.columns().forEach(builder::add);
        Table table = builder.numbers("twin", twin).build();
        String options = CLUSTERED + " --covariates x,twin";
        assertThat(all(analyse(table, options)))
                .isEqualTo(all(analyse(table, options + " --variance adjusted-jackknife")));
    }

    /** At these sizes some estimates are near the line, where another sample of units could decide otherwise. */
    @ParameterizedTest
    @ValueSource(ints = {1100, 1400, 1800, 2400})
    void theShortcutDoesNotDependOnTheOrderOfTheRows(int people) {
        Table table = trial(sizes(people, j -> 1), people / 2, 0, people);
        Table reversed = Fixtures.rows(
                table, IntStream.range(0, people).map(i -> people - 1 - i).toArray());
        Analysis expected = analyse(table, BASIC + " --covariates x");
        for (Estimate found : all(analyse(reversed, BASIC + " --covariates x"))) {
            assertThat(found.stdError())
                    .as(found.estimator())
                    .isCloseTo(expected.get(found.estimator()).stdError(), withinPercentage(1e-7));
        }
    }

    @Test
    void fewDegreesOfFreedomNameTheClustersThatCarryTheEstimate() {
        Analysis analysis = analyse(trial(sizes(40, j -> 10), 3, 0, 1), CLUSTERED);
        assertThat(warning(analysis, "few-degrees-of-freedom"))
                .contains("For itt", "from 'cluster=0', 'cluster=1', 'cluster=2'.");
        assertThat(warning(analyse(TRIAL, CLUSTERED), "few-degrees-of-freedom")).isEmpty();
    }

    @Test
    void aHandfulOfPeopleAreWarnedOf() {
        int[] served = IntStream.range(0, TRIAL.rows())
                .filter(row -> number("t", row) == 0 && row % 40 == 0)
                .limit(3)
                .toArray();
        Table table = with(numbers(
                "r", row -> number("t", row) == 1 ? number("r", row) : Arrays.binarySearch(served, row) >= 0 ? 1 : 0));
        assertThat(warning(analyse(table, BASIC), "few-people"))
                .contains("control arm's mean in always-takers (about 3 people).");
        assertThat(warning(analyse(TRIAL, BASIC), "few-people")).isEmpty();
    }

    @Test
    void theBootstrapWarnsOfFewUnitsInEachBlock() {
        Table fours = with(numbers("four", row -> Math.floor(row / 4.0)), numbers("t", row -> row % 2));
        String options = "--outcome y --treatment t --variance bootstrap --replications 400";
        assertThat(warning(analyse(fours, options + " --block four"), "bootstrap-few-units"))
                .contains("clearly below");
        assertThat(warning(analyse(fours, options), "bootstrap-few-units")).isEmpty();
    }

    @Test
    void theBootstrapWarnsOfFewUnits() {
        String bootstrap = " --estimators itt --variance bootstrap --replications 20";
        assertThat(warning(analyse(TRIAL, CLUSTERED + bootstrap), "bootstrap-few-units"))
                .contains("only 32 units");
        assertThat(warning(analyse(TRIAL, BASIC + bootstrap), "bootstrap-few-units"))
                .isEmpty();
    }
}
