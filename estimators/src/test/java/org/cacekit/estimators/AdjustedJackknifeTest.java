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

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.cacekit.api.data.Table;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.trial.Estimator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The default variance: its closed forms and its warnings. The oracle's values are in {@link ReferenceTest}. */
class AdjustedJackknifeTest {
    /** A trial of people in clusters of given sizes, of which the first are treated. */
    private static Table trial(int[] sizes, int treated, long seed) {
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
        Table table = trial(sizes(23, j -> 1), 4, 1);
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
        assertThat(analyse(trial(sizes(20, j -> 7), 10, 1), CLUSTERED)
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

    /** A step function of the outcome has no slope in it. */
    @ParameterizedTest
    @ValueSource(strings = {" --cluster cluster --covariates x1", " --block room --covariates x1"})
    void aStepFunctionOfTheOutcomeIsAdjustedAsAColumnOfItsValuesIs(String design) {
        Estimator mine = new Parts.Formula(
                "mine",
                trial -> trial.gap(
                        "mine",
                        trial.receipt().times(trial.other()),
                        trial.outcome().minus(Quantity.constant(5)).isPositive()));
        Estimate got = Parts.with(mine)
                .estimate(TRIAL, spec(BASIC + design + " --estimators mine"))
                .analysis()
                .get("mine");
        Estimate want = analyse(with(numbers("y", row -> number("y", row) > 5 ? 1 : 0)), BASIC + design)
                .get("always-takers");
        assertThat(got.stdError()).isCloseTo(want.stdError(), within(1e-10));
        assertThat(got.exactDf()).isCloseTo(want.exactDf(), within(1e-8));
    }

    /** Some outcomes lie on the step, where a central difference is huge. */
    @Test
    void anyOtherScoreWithNoSlopeInTheOutcomeIsWarnedOf() {
        Estimator weighs = new Parts.Formula(
                "weighs", trial -> trial.mean("weighs", trial.outcome().isPositive(), trial.receipt()));
        Estimator own = new Parts.Formula(
                "own",
                trial -> Parts.ScoreOnly.mean(
                        "own", trial, trial.treated(), trial.outcome().isPositive()));
        Estimator ignores = new Parts.Formula(
                "ignores", trial -> Parts.ScoreOnly.mean("ignores", trial, trial.treated(), trial.receipt()));
        Analysis analysis = Parts.with(weighs, own, ignores)
                .estimate(
                        with(numbers("y", row -> Math.max(0, number("y", row) - 5))),
                        spec(CLUSTERED + " --estimators itt,weighs,own,ignores"))
                .analysis();
        assertThat(warning(analysis, "no-outcome-slope")).startsWith("For own, weighs, the equations");
        assertThat(analysis.get("own").exactDf()).isEqualTo(analysis.get("itt").exactDf());
    }

    /** One treated cluster has nearly all of its arm's weight. */
    @Test
    void aDegenerateFitIsUnavailableInEveryOrderAndUnderAnyNames() {
        double heavy = Fixtures.clusters(1).get(0);
        for (int sign : new int[] {1, -1}) {
            Table table = with(
                    numbers("w", row -> number("t", row) == 0 || number("cluster", row) == heavy ? 1 : 1e-8),
                    numbers("b", row -> sign * (number("cluster", row) % 3)));
            List<Integer> order =
                    new ArrayList<>(IntStream.range(0, table.rows()).boxed().toList());
            for (int seed = 0; seed < 3; seed++) {
                Collections.shuffle(order, new Random(seed));
                Analysis analysis = analyse(
                        Fixtures.rows(table, order.stream().mapToInt(row -> row).toArray()),
                        CLUSTERED
                                + " --block b --weights w --assignment-probability 0.5 --covariates x1 --estimators itt,served-gap");
                assertThat(Fixtures.reason(analysis, "itt")).contains("degenerate");
                assertThat(analysis.get("served-gap").stdError()).isPositive();
            }
        }
    }

    @Test
    void fewDegreesOfFreedomNameTheClustersThatCarryTheEstimate() {
        Analysis analysis = analyse(trial(sizes(40, j -> 10), 3, 1), CLUSTERED);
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
