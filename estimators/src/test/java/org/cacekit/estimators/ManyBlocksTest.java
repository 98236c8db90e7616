package org.cacekit.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cacekit.estimators.Fixtures.BASIC;
import static org.cacekit.estimators.Fixtures.TRIAL;
import static org.cacekit.estimators.Fixtures.analyse;
import static org.cacekit.estimators.Fixtures.assertSame;
import static org.cacekit.estimators.Fixtures.number;
import static org.cacekit.estimators.Fixtures.numbers;
import static org.cacekit.estimators.Fixtures.spec;
import static org.cacekit.estimators.Fixtures.with;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.cacekit.api.data.Table;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.variance.VarianceMethod;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Absorbed block effects give what indicators give, which a variance gets unless it says that it allows for them. */
class ManyBlocksTest {
    private static Analysis withIndicators(Table table, String options, String variance) {
        VarianceMethod plain = new Parts.Plain("plain", Parts.builtIn(variance)::assess);
        return Parts.with(VarianceMethod.class, List.of(plain))
                .estimate(table, spec(options + " --variance plain"))
                .analysis();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "adjusted-jackknife; --block room --covariates x1,wing --delta1 0.2",
                "known-weights; --block hall --covariates x1,kind --weights w",
                "bootstrap; --block room --covariates x1 --replications 20 --estimators itt,cace-t,cace-t-dr",
                "bootstrap; --block room --variance-cluster wing --replications 20 --estimators itt,cace-tc"
            })
    void everyNumberIsUnchanged(String variance, String options) {
        assertSame(
                analyse(TRIAL, BASIC + " " + options + " --variance " + variance),
                withIndicators(TRIAL, BASIC + " " + options, variance),
                1e-8);
    }

    /** Room 0 is the one without an effect of its own. */
    @ParameterizedTest
    @ValueSource(strings = {"sandwich", "adjusted-jackknife"})
    void blocksWithoutWeightAreNoParameters(String variance) {
        Table table = with(numbers("r", row -> number("room", row) % 9 == 0 ? 0 : number("r", row)));
        String options = BASIC + " --block room --covariates x1 --estimators always-takers";
        assertSame(analyse(table, options + " --variance " + variance), withIndicators(table, options, variance), 1e-8);
    }

    @Test
    void aBlockThatKnowsOnlyClustersGetsIndicators() {
        Estimator mine = new Parts.Formula("mine", trial -> {
            Quantity expected = trial.prediction("expected", trial.control().times(trial.e1()), trial.outcome());
            return Parts.ScoreOnly.mean(
                    "mine",
                    trial,
                    trial.treated().times(trial.receipt()),
                    trial.outcome().minus(expected));
        });
        Analysis analysis = Parts.with(mine)
                .estimate(TRIAL, spec(BASIC + " --block room --estimators mine,cace-t-dr --variance sandwich"))
                .analysis();
        assertThat(analysis.get("mine").estimate())
                .isCloseTo(analysis.get("cace-t-dr").estimate(), within(1e-9));
        assertThat(analysis.get("mine").stdError())
                .isCloseTo(analysis.get("cace-t-dr").stdError(), within(1e-7));
        assertThat(analysis.get("mine").df())
                .isEqualTo(analysis.get("cace-t-dr").df());
    }

    /** With two people an arm in each block, the ITT is the mean of the blocks' differences. */
    @Test
    void thousandsOfBlocksOfFour() {
        int blocks = 2500;
        Random random = new Random(1);
        double[] y = IntStream.range(0, 4 * blocks)
                .mapToDouble(i -> (i >> 2) % 50 + random.nextGaussian())
                .toArray();
        Table table = Table.builder()
                .numbers("y", y)
                .numbers(
                        "t",
                        IntStream.range(0, y.length).mapToDouble(i -> i % 2).toArray())
                .numbers("r", random.ints(y.length, 0, 2).asDoubleStream().toArray())
                .numbers(
                        "b",
                        IntStream.range(0, y.length).mapToDouble(i -> i >> 2).toArray())
                .build();
        Estimate itt = analyse(table, BASIC + " --block b --estimators itt").get("itt");
        assertThat(itt.estimate())
                .isCloseTo(
                        IntStream.range(0, y.length)
                                        .mapToDouble(i -> i % 2 == 1 ? y[i] : -y[i])
                                        .sum()
                                / (2 * blocks),
                        within(1e-12));
        // Every person has the same leverage, so the variance is the classical one with its residual degrees of
        // freedom.
        assertThat(itt.exactDf()).isCloseTo(3.0 * blocks - 1, within(1e-6));
        assertThat(itt.stdError())
                .isCloseTo(itt.sandwichStdError() * Math.sqrt(4.0 * blocks / (3 * blocks - 1)), within(1e-12));
        assertThatThrownBy(() -> withIndicators(table, BASIC + " --block b", "jackknife"))
                .hasMessageContainingAll("more than 2000 columns", "built-in variance");
    }
}
