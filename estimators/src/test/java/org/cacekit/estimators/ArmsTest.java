package org.cacekit.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cacekit.estimators.Fixtures.CACEKIT;
import static org.cacekit.estimators.Fixtures.TRIAL;
import static org.cacekit.estimators.Fixtures.analyse;
import static org.cacekit.estimators.Fixtures.assertSame;
import static org.cacekit.estimators.Fixtures.clusters;
import static org.cacekit.estimators.Fixtures.number;
import static org.cacekit.estimators.Fixtures.numbers;
import static org.cacekit.estimators.Fixtures.results;
import static org.cacekit.estimators.Fixtures.spec;
import static org.cacekit.estimators.Fixtures.texts;
import static org.cacekit.estimators.Fixtures.warning;
import static org.cacekit.estimators.Fixtures.where;
import static org.cacekit.estimators.Fixtures.with;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Results;
import org.cacekit.api.result.SubgroupTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Trials of more than two arms, arms that are known by their labels, and trials without receipt. */
class ArmsTest {
    private static final String MODEL = " --receipt r --cluster cluster --covariates x_gaps,kind";
    private static final String OF_ARMS = "--outcome y_gaps --treatment arm" + MODEL;
    private static final String OF_TWO = "--outcome y_gaps --treatment t" + MODEL;
    private static final Table ARMS = with(texts("arm", ArmsTest::arm));

    private static String arm(int row) {
        return number("t", row) == 0 ? "none" : clusters(1).indexOf(number("cluster", row)) % 2 == 0 ? "aide" : "small";
    }

    private static Table without(String arm) {
        return where(row -> !arm(row).equals(arm));
    }

    @Test
    void pooledArmsAreOne() {
        assertSame(analyse(ARMS, OF_ARMS + " --treated-value aide --treated-value SMALL"), analyse(TRIAL, OF_TWO), 0);
    }

    @ParameterizedTest
    @CsvSource({"--missing=indicator", "--block=site", "--attrition=weights", "--covariates=spline(x2)"})
    void otherArmsAreLeftOutAndCounted(String option) {
        Analysis found = analyse(ARMS, OF_ARMS + " --treated-value small --control-value none " + option);
        Analysis expected = analyse(without("aide"), OF_TWO + " " + option);

        assertSame(found, expected, 1e-9);
        assertThat(found.arm()).isNull();
        assertThat(found.sample().missing()).isEqualTo(expected.sample().missing());
        assertThat(found.sample().dropped())
                .containsAllEntriesOf(expected.sample().dropped())
                .containsEntry(
                        "other arm", (long) TRIAL.rows() - without("aide").rows());
    }

    @Test
    void aControlAloneGivesEachArmWithAdjustedPValues() {
        List<Analysis> found = results(ARMS, OF_ARMS + " --control-value none").analyses();

        assertThat(found).extracting(Analysis::arm).containsExactly("aide", "small");
        assertSame(found.get(0), analyse(without("small"), OF_TWO), 1e-9);
        assertSame(found.get(1), analyse(without("aide"), OF_TWO), 1e-9);
        List<Estimate> itts =
                found.stream().map(analysis -> analysis.get("itt")).toList();
        double larger = Math.max(itts.get(0).pValue(), itts.get(1).pValue());
        itts.forEach(itt -> assertThat(itt.adjustedPValue()).isEqualTo(Math.min(larger, 2 * itt.pValue())));
    }

    @Test
    void eachArmHasItsOwnOutcomesAndSubgroupTests() {
        String rest = " --outcome y,score --receipt r --cluster cluster --by kind --estimators itt";
        Results found = results(ARMS, "--treatment arm --control-value none" + rest);
        Results small = results(without("aide"), "--treatment t" + rest);

        List<Analysis> own =
                found.analyses().stream().filter(a -> "small".equals(a.arm())).toList();
        assertThat(own).hasSize(found.analyses().size() / 2).hasSameSizeAs(small.analyses());
        IntStream.range(0, own.size())
                .forEach(a -> assertSame(own.get(a), small.analyses().get(a), 1e-9));
        assertThat(found.subgroupTests())
                .extracting(SubgroupTest::arm)
                .containsExactly("aide", "small", "aide", "small");
        assertThat(found.subgroupTests().get(3).statistic())
                .isCloseTo(small.subgroupTests().get(1).statistic(), within(1e-9));
    }

    @Test
    void scoresNameTheirArm() {
        Table scores = CACEKIT.scores(ARMS, spec(OF_ARMS + " --control-value none"));
        assertThat(scores.column("arm").text(0)).isEqualTo("aide");
        assertThat(scores.column("arm").text(scores.rows() - 1)).isEqualTo("small");
    }

    @Test
    void aControlAmongTwoArmsGivesOneAnalysis() {
        Analysis found = analyse(without("aide"), OF_TWO + " --control-value 1");
        assertThat(found.arm()).isNull();
        assertThat(found.get("itt").estimate())
                .isCloseTo(-analyse(without("aide"), OF_TWO).get("itt").estimate(), within(1e-10));
    }

    @Test
    void aChanceOfAssignmentIsSaidToBeAmongTheArmsCompared() {
        String options = OF_ARMS + " --treated-value small --control-value none --assignment-probability 0.3";
        assertThat(warning(analyse(ARMS, options), "probability-among-arms")).contains("p / (p + q)");
    }

    @ParameterizedTest
    @CsvSource({
        "--missing=drop, name the controls with --control-value",
        "--treated-value=small, name the controls with --control-value",
        "--control-value=nobody, Give --control-value one of these",
        "--treated-value=none --control-value=None, both --treated-value and --control-value"
    })
    void armsAreNeverGuessed(String options, String message) {
        assertThatThrownBy(() -> results(ARMS, OF_ARMS + " " + options)).hasMessageContaining(message);
    }

    private static Table labelled(String one, String two) {
        return with(
                numbers("t", row -> 2 - number("t", row)).withLabels(Map.of(1.0, one, 2.0, two)),
                numbers("r", row -> 1 + number("r", row)).withLabels(Map.of(1.0, "No", 2.0, "Yes")));
    }

    @ParameterizedTest
    @CsvSource({"Treatment, Control", "Intervention group, Comparison group", "YES, no"})
    void labelsAreUsedAndSaidToBe(String one, String two) {
        Analysis found = analyse(labelled(one, two), OF_TWO);
        assertSame(found, analyse(TRIAL, OF_TWO), 0);
        assertThat(warning(found, "coded-by-labels"))
                .contains("'1 = " + one + "' marks the treated", "'2 = Yes' marks recipients");
    }

    @Test
    void aCodeThatIsAnotherLabelIsSaidToBe() {
        Table saved = with(numbers("t", row -> 1 + number("t", row)).withLabels(Map.of(1.0, "0", 2.0, "1")));
        Analysis byCode = analyse(saved, OF_TWO + " --treated-value 1");
        Analysis byBoth = CACEKIT.estimate(
                        saved, spec(OF_TWO).toBuilder().treatedValue("2 = 1").build())
                .analysis();

        assertThat(warning(byCode, "code-or-label")).contains("taken for the code, '1 = 0'", "--treated-value '2 = 1'");
        assertThat(warning(byBoth, "code-or-label")).isEmpty();
        assertSame(byBoth, analyse(TRIAL, OF_TWO), 0);
    }

    @Test
    void anArmThatIsLeftOutMayHaveOtherCodes() {
        Table table =
                with(texts("arm", ArmsTest::arm), numbers("r", row -> arm(row).equals("aide") ? 2 : number("r", row)));

        assertSame(
                analyse(table, OF_ARMS + " --treated-value small --control-value none"),
                analyse(without("aide"), OF_TWO),
                1e-9);
    }

    @ParameterizedTest
    @CsvSource({"Group A, Group B", "Treatment, Refused", "Not treated, Control"})
    void otherLabelsMustBeNamed(String one, String two) {
        assertThatThrownBy(() -> results(labelled(one, two), OF_TWO)).hasMessageContaining("--treated-value");
        Analysis named = CACEKIT.estimate(
                        labelled(one, two),
                        spec(OF_TWO).toBuilder().controlValue(two).build())
                .analysis();
        assertSame(named, analyse(TRIAL, OF_TWO), 0);
    }

    @ParameterizedTest
    @CsvSource({
        "--missing=drop",
        "--block=site",
        "--attrition=weights --response-covariates=x1",
        "--scale=ratio",
        "--variance=design"
    })
    void withoutReceiptThereIsTheItt(String option) {
        String options = "--outcome y_gaps --treatment t --cluster cluster --covariates x1,kind " + option;
        Analysis found = analyse(TRIAL, options);
        assertSame(found, analyse(TRIAL, options + " --receipt r --estimators itt"), 1e-9);
        assertThat(found.unavailable()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"--estimators cace-t", "--delta1 1", "--received-value 1", "--receipt-covariates x1"})
    void whatNeedsReceiptIsRefusedWithout(String option) {
        assertThatThrownBy(() -> spec("--outcome y --treatment t " + option))
                .hasMessageContainingAll(option.substring(0, option.indexOf(' ')), "with --receipt");
    }
}
