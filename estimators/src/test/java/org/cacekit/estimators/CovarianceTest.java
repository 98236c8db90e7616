package org.cacekit.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cacekit.estimators.Fixtures.CLUSTERED;
import static org.cacekit.estimators.Fixtures.TRIAL;
import static org.cacekit.estimators.Fixtures.number;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.trial.Estimator;
import org.cacekit.estimators.internal.BuiltIn;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The covariances of an analysis's estimates. */
class CovarianceTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "--variance jackknife",
                "--variance sandwich",
                "--variance sandwich --missing impute --imputations 3"
            })
    void theyGiveTheVarianceOfADifference(String options) {
        Estimator difference = new Parts.Formula(
                "difference", trial -> BuiltIn.CACE_T.define(trial).minus(BuiltIn.ITT.define(trial)));
        Analysis analysis = Parts.with(difference)
                .estimate(TRIAL, Fixtures.spec(CLUSTERED + " --covariates x_gaps " + options))
                .analysis();
        assertThat(entry(analysis, "itt", "itt")
                        + entry(analysis, "cace-t", "cace-t")
                        - entry(analysis, "itt", "cace-t")
                        - entry(analysis, "cace-t", "itt"))
                .isCloseTo(Math.pow(analysis.get("difference").stdError(), 2), within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "design", "bootstrap --replications 20"})
    void theirDiagonalHoldsTheSquaredStandardErrors(String variance) {
        Analysis analysis = Fixtures.analyse(TRIAL, CLUSTERED + " --covariates x1 --variance " + variance);
        assertThat(analysis.covariance().estimators())
                .containsExactlyInAnyOrderElementsOf(
                        Fixtures.all(analysis).stream().map(Estimate::estimator).toList());
        assertThat(entry(analysis, "cace-t", "cace-t"))
                .isCloseTo(Math.pow(analysis.get("cace-t").stdError(), 2), within(1e-15));
        assertThat(entry(analysis, "itt", "cace-t")
                        / analysis.get("itt").stdError()
                        / analysis.get("cace-t").stdError())
                .isBetween(0.5, 1.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " --cluster cluster"})
    void anIttWithMorePeopleCovariesThroughTheUnitsThatTheSamplesShare(String clusters) {
        Estimator common = new Parts.Formula("common", BuiltIn.ITT::define);
        Analysis analysis = Parts.with(common)
                .estimate(
                        TRIAL,
                        Fixtures.spec("--outcome y --treatment t --receipt r_gaps --variance sandwich" + clusters))
                .analysis();
        IntFunction<Double> unit = row -> clusters.isEmpty() ? row : number("cluster", row);
        Map<Double, Double> everyone = influences(row -> true, unit);
        double expected = influences(row -> !TRIAL.column("r_gaps").isMissing(row), unit).entrySet().stream()
                .mapToDouble(own -> own.getValue() * everyone.get(own.getKey()))
                .sum();
        assertThat(entry(analysis, "itt", "common")).isCloseTo(expected, within(1e-12));
    }

    /** Each unit's sum of its people's deviations from their arm's mean, over that arm's size. */
    private static Map<Double, Double> influences(IntPredicate kept, IntFunction<Double> unit) {
        Map<Double, Double> sums = new HashMap<>();
        for (int arm : new int[] {0, 1}) {
            int[] rows = IntStream.range(0, TRIAL.rows())
                    .filter(kept)
                    .filter(row -> number("t", row) == arm)
                    .toArray();
            double mean =
                    Arrays.stream(rows).mapToDouble(row -> number("y", row)).sum() / rows.length;
            Arrays.stream(rows)
                    .forEach(row -> sums.merge(unit.apply(row), (number("y", row) - mean) / rows.length, Double::sum));
        }
        return sums;
    }

    private static double entry(Analysis analysis, String row, String column) {
        List<String> ids = analysis.covariance().estimators();
        return analysis.covariance().matrix().get(ids.indexOf(row)).get(ids.indexOf(column));
    }
}
