package org.cacekit.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cacekit.estimators.Fixtures.BASIC;
import static org.cacekit.estimators.Fixtures.CLUSTERED;
import static org.cacekit.estimators.Fixtures.TRIAL;
import static org.cacekit.estimators.Fixtures.all;
import static org.cacekit.estimators.Fixtures.analyse;
import static org.cacekit.estimators.Fixtures.assertSame;
import static org.cacekit.estimators.Fixtures.number;
import static org.cacekit.estimators.Fixtures.numbers;
import static org.cacekit.estimators.Fixtures.reason;
import static org.cacekit.estimators.Fixtures.spec;
import static org.cacekit.estimators.Fixtures.warning;
import static org.cacekit.estimators.Fixtures.with;

import java.util.List;
import java.util.Map;
import org.cacekit.api.CacekitException;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The options of lotteries, variance clusters and the relaxed assumptions: what they refuse and what they say. */
class DesignsAndAssumptionsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "--receipt-odds-ratio 0; --receipt-odds-ratio is 0",
                "--receipt-model tobit; --receipt-model has no 'tobit'",
                "--response-covariates x1; Add --attrition weights",
                "--attrition weights --response-covariates y; both --outcome and a covariate",
                "--assignment-probability 1; strictly between 0 and 1",
                "--assignment-probability grade; column 'grade': the chance of assignment",
                "--variance-cluster room; holds whole clusters",
                "--block pair --variance-cluster district; holds such blocks whole"
            })
    void badValuesAreRefused(String options, String message) {
        assertThatThrownBy(() -> analyse(TRIAL, CLUSTERED + " " + options))
                .isInstanceOf(CacekitException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aChanceThatVariesWithinAClusterIsRefused() {
        assertThatThrownBy(() -> analyse(
                        with(numbers("p", row -> row == 2 ? 0.4 : 0.5)), CLUSTERED + " --assignment-probability p"))
                .hasMessageContainingAll("row 3, column 'p'", "cluster '1'");
    }

    @Test
    void assignmentThatVariesWithinTheClusterOffersBothRemedies() {
        assertThatThrownBy(() -> analyse(TRIAL, BASIC + " --cluster district"))
                .hasMessageContainingAll("--block", "estimand", "--variance-cluster");
    }

    @Test
    void anArmInWhichNobodyRespondsIsNamed() {
        Table table = with(numbers("y", row -> number("t", row) == 1 ? number("y", row) : Double.NaN));
        assertThatThrownBy(() -> analyse(table, CLUSTERED + " --attrition weights"))
                .hasMessageContaining("nobody in the control arm has both 'y' and 'r'");
    }

    @Test
    void attritionWeightsChangeNothingIfAllRespond() {
        assertSame(
                analyse(TRIAL, CLUSTERED + " --covariates x1 --attrition weights"),
                analyse(TRIAL, CLUSTERED + " --covariates x1"),
                1e-12);
    }

    @Test
    void differentialAttritionNamesTheOptionAndEveryoneIsCounted() {
        Table table = with(numbers("y", row -> number("t", row) == 1 && row % 3 == 0 ? Double.NaN : number("y", row)));
        assertThat(warning(analyse(table, CLUSTERED), "differential-attrition")).contains("--attrition weights");
        Sample sample = analyse(table, CLUSTERED + " --attrition weights").sample();
        assertThat(sample.dropped())
                .containsExactly(Map.entry("no response, weighted for", TRIAL.rows() - sample.people()));
    }

    @Test
    void aRatioNeedsAPositiveControlMeanAndOnlyTheMainEffectsHaveOne() {
        assertThatThrownBy(() ->
                        analyse(with(numbers("y", row -> number("y", row) - 20)), CLUSTERED + " --scale ratio"))
                .hasMessageContainingAll("must be positive", "that mean is -14.", "--scale difference");
        Analysis analysis = analyse(TRIAL, CLUSTERED + " --scale ratio");
        assertThat(all(analysis))
                .extracting(Estimate::estimator)
                .containsExactly("itt", "cace-t", "cace-tc", "always-takers");
        assertThat(reason(analysis, "late")).contains("no form as a ratio");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--scale ratio",
                "--assignment-probability 0.5",
                "--variance-cluster district",
                "--attrition weights",
                "--estimators cace-t-lower,effect-11-dr"
            })
    void theDesignVarianceDoesNotApply(String options) {
        assertThatThrownBy(() -> analyse(TRIAL, CLUSTERED + " --variance design " + options))
                .hasMessageContaining("design variance covers only");
    }

    @Test
    void risingOddsRatiosTendToMonotonicity() {
        String options =
                CLUSTERED + " --covariates x1 --estimators cace-t,always-takers,share-11 --receipt-odds-ratio ";
        Analysis monotone = analyse(TRIAL, options + "inf");
        for (String id : List.of("cace-t", "always-takers", "share-11")) {
            double limit = monotone.get(id).estimate();
            double far = analyse(TRIAL, options + "1e3").get(id).estimate() - limit;
            // The gap falls at least as fast as 1 / sqrt(x).
            assertThat(Math.abs(analyse(TRIAL, options + "1e5").get(id).estimate() - limit))
                    .isLessThan(Math.abs(far) / 10);
        }
        assertThat(warning(monotone, "monotonicity")).contains("Monotonicity is assumed");
    }

    @Test
    void theShareWhoContradictMonotonicityIsGiven() {
        Table swapped = with(numbers("t", row -> 1 - number("t", row)));
        assertThat(warning(analyse(swapped, CLUSTERED + " --receipt-odds-ratio inf"), "monotonicity"))
                .contains("100% of people");
    }

    /** Half of the treated are served, so the bounds take the controls' top and bottom halves, which cut through ties. */
    @Test
    void boundsByHand() {
        Table table = Table.builder()
                .numbers("t", 1, 1, 1, 1, 0, 0, 0, 0, 0)
                .numbers("r", 1, 1, 0, 0, 1, 0, 0, 1, 0)
                .numbers("y", 10, 12, 0, 0, -1e-300, 2, 2, 2, 9)
                .build();
        Analysis analysis = analyse(table, BASIC + " --estimators cace-t-lower,cace-t-upper");
        assertThat(analysis.get("cace-t-lower").estimate()).isCloseTo(11 - (9 + 1.5 * 2) / 2.5, within(1e-12));
        assertThat(analysis.get("cace-t-upper").estimate()).isCloseTo(11 - 1.5 * 2 / 2.5, within(1e-12));
    }

    @Test
    void scoresGiveTheEstimatesAsDifferencesInMeans() {
        String options =
                "--outcome y_lost --treatment t --receipt r --cluster cluster --receipt-covariates x1 --weights w --attrition weights --response-covariates x1 --receipt-odds-ratio 2";
        Table scores = Fixtures.CACEKIT.scores(TRIAL, spec(options));
        Analysis analysis = analyse(TRIAL, options);
        assertThat(scores.columns())
                .extracting(Column::name)
                .containsExactly(
                        "row", "e1", "e0", "weight_itt", "weight_cace-t", "weight_cace-tc", "weight_always-takers");
        assertThat((long) scores.rows()).isEqualTo(analysis.sample().people());
        for (String id : List.of("itt", "cace-t", "cace-tc", "always-takers")) {
            double[][] sums = new double[2][2];
            for (int i = 0; i < scores.rows(); i++) {
                int row = (int) ((NumberColumn) scores.column("row")).get(i) - 1;
                double weight = ((NumberColumn) scores.column("weight_" + id)).get(i);
                sums[(int) number("t", row)][0] += weight;
                sums[(int) number("t", row)][1] += weight * number("y_lost", row);
            }
            assertThat(sums[1][1] / sums[1][0] - sums[0][1] / sums[0][0])
                    .isCloseTo(analysis.get(id).estimate(), within(1e-10));
            assertThat(sums[0][1] / sums[0][0]).isCloseTo(analysis.get(id).controlMean(), within(1e-10));
        }
    }
}
