package org.cacekit.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cacekit.estimators.Fixtures.BASIC;
import static org.cacekit.estimators.Fixtures.CLUSTERED;
import static org.cacekit.estimators.Fixtures.TRIAL;
import static org.cacekit.estimators.Fixtures.analyse;
import static org.cacekit.estimators.Fixtures.assertSame;
import static org.cacekit.estimators.Fixtures.number;
import static org.cacekit.estimators.Fixtures.numbers;
import static org.cacekit.estimators.Fixtures.reason;
import static org.cacekit.estimators.Fixtures.text;
import static org.cacekit.estimators.Fixtures.texts;
import static org.cacekit.estimators.Fixtures.warning;
import static org.cacekit.estimators.Fixtures.with;

import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Missingness;
import org.cacekit.api.result.Unavailable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Data that can be analysed, but not without a word. */
class AwkwardDataTest {
    private static final String X1 = CLUSTERED + " --covariates x1";

    private static long count(IntPredicate test) {
        return IntStream.range(0, TRIAL.rows()).filter(test).count();
    }

    private static boolean treated(int row) {
        return number("t", row) == 1;
    }

    @ParameterizedTest
    @CsvSource({
        "yes,no,''",
        "TRUE,False,''",
        "Treatment,control,''",
        "2,1,' --treated-value 2.0 --received-value 2'",
        "b,a,' --treated-value B --received-value b'"
    })
    void otherCodesForYesAndNo(String yes, String no, String options) {
        Table coded =
                with(texts("t", row -> treated(row) ? yes : no), texts("r", row -> number("r", row) == 1 ? yes : no));
        assertSame(analyse(coded, X1 + options), analyse(TRIAL, X1), 1e-12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"newton", "levenberg-marquardt"})
    void dependentCovariatesAreDroppedAndNamed(String solver) {
        Table table = with(
                numbers("constant", row -> 0.1),
                texts("word", row -> "same"),
                numbers("sum", row -> 3 * number("x1", row) - number("x2", row) / 7),
                numbers("unweighted", row -> number("w", row) == 0 ? row : 5));
        String options = CLUSTERED + " --weights w --variance sandwich --solver " + solver + " --covariates ";
        Analysis analysis = analyse(table, options + "constant,x1,word,x2,x1,sum,unweighted");
        assertSame(analysis, analyse(table, options + "x1,x2"), 1e-9);
        assertThat(warning(analysis, "dropped-column"))
                .contains("'constant'", "'word'", "'x1'", "'sum'", "'unweighted'")
                .doesNotContain("'x2'");
    }

    @Test
    void covariatesThatTogetherTellTheArm() {
        Table table = with(
                numbers("first", row -> treated(row) && number("cluster", row) < 16 ? 1 : 0),
                numbers("second", row -> treated(row) && number("cluster", row) >= 16 ? 1 : 0),
                numbers("copy", row -> number("t", row)));
        assertThat(warning(analyse(table, X1 + ",first,second"), "confounded-with-arm"))
                .contains("itt", "cace-t");
        assertThat(warning(analyse(table, X1 + ",copy,x1"), "confounded-with-arm"))
                .isEmpty();
    }

    @Test
    void covariateThatIsConstantAmongThoseWithWeight() {
        Table table = with(numbers("z", row -> number("r", row) == 1 ? 4 : number("x2", row)));
        String options =
                CLUSTERED + " --estimators always-takers --variance sandwich --receipt-covariates x1 --covariates x1";
        assertSame(analyse(table, options + ",z"), analyse(table, options), 1e-9);
        assertThat(warning(analyse(table, options + ",z"), "dropped-column")).contains("'z'", "always-takers");
    }

    @Test
    void levelEmptiedByDroppedRowsGetsNoColumn() {
        Table table = with(numbers("y", row -> text("kind", row).equals("a") ? Double.NaN : number("y", row)));
        String options = CLUSTERED + " --covariates kind --variance sandwich";
        Analysis analysis = analyse(table, options);
        assertSame(analysis, analyse(Fixtures.where(row -> !text("kind", row).equals("a")), options), 1e-10);
        assertThat(warning(analysis, "dropped-column")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "z"})
    void levelThatAnArmLacksIsScoredAsItsCommonest(String level) {
        IntPredicate odd = row -> !treated(row) && row % 5 == 0;
        Table table = with(
                texts("seen", row -> odd.test(row) ? level + "!" : text("kind", row)),
                texts("recoded", row -> odd.test(row) ? "b" : text("kind", row)));
        Analysis analysis = analyse(table, X1 + " --receipt-covariates-treatment seen");
        assertSame(analysis, analyse(table, X1 + " --receipt-covariates-treatment recoded"), 1e-10);
        assertThat(warning(analysis, "unseen-level"))
                .contains("treatment arm", "'seen'", count(odd) + " people", "'b'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"newton", "levenberg-marquardt"})
    void separationInPartOfAnArm(String solver) {
        Analysis analysis = analyse(
                TRIAL,
                "--outcome y --treatment t --receipt separated --cluster cluster --covariates x1,kind --solver "
                        + solver);
        assertThat(warning(analysis, "separation"))
                .contains(
                        "treatment-arm",
                        "'kind'",
                        count(row -> treated(row) && text("kind", row).equals("a")) + " people");
    }

    /** Where nobody treated is served, controls have weight 0 too, so the estimate is that without the level. */
    @ParameterizedTest
    @CsvSource({"a,newton", "c,newton", "a,levenberg-marquardt", "c,levenberg-marquardt"})
    void separationAtZeroEqualsLeavingTheLevelOut(String level, String solver) {
        IntPredicate inLevel = row -> text("kind", row).equals(level);
        String options = CLUSTERED + " --covariates x1,kind --estimators cace-t --solver " + solver;
        Table table = with(numbers("r", row -> treated(row) && inLevel.test(row) ? 0 : number("r", row)));
        assertSame(analyse(table, options), analyse(Fixtures.where(inLevel.negate()), options), 1e-9);
    }

    @ParameterizedTest
    @CsvSource({"x1,newton", "kind,newton", "x1,levenberg-marquardt", "kind,levenberg-marquardt"})
    void separationOfAWholeArmLeavesTheOtherEstimators(String term, String solver) {
        IntPredicate served = row ->
                term.equals("x1") ? number("x1", row) > 0.2 : text("kind", row).equals("b");
        Table table = with(numbers("r", row -> treated(row) ? number("r", row) : served.test(row) ? 1 : 0));
        String options = CLUSTERED + " --covariates x1,x2,kind --solver " + solver;
        Analysis analysis = analyse(table, options);
        assertThat(reason(analysis, "cace-tc"))
                .contains("control-arm receipt", "perfectly", term.equals("x1") ? "from 'x1';" : "from 'kind=b';");
        assertThat(analysis.estimates())
                .extracting(Estimate::estimator)
                .containsExactly("itt", "cace-t", "cace-t-iv", "cace-tc-ratio-control", "late", "cace-t-dr");
        assertThat(analysis.get("cace-t").estimate())
                .isCloseTo(analyse(TRIAL, options).get("cace-t").estimate(), within(1e-9));
    }

    @Test
    void oneSidedReceiptGivesAllThatIsDefined() {
        Analysis none = analyse(with(numbers("r", row -> number("treated_only", row))), X1);
        assertThat(none.unavailable())
                .extracting(Unavailable::estimator)
                .containsExactly("always-takers", "share-11", "share-01", "effect-01");
        assertThat(reason(none, "always-takers")).contains("nobody in the control arm received");
        assertThat(none.get("share-10").estimate())
                .isCloseTo(none.sample().treatment().receiptRate(), within(1e-12));
        assertThat(none.get("effect-10").estimate())
                .isCloseTo(none.get("cace-t").estimate(), within(1e-12));
        assertThat(none.get("effect-10").stdError())
                .isCloseTo(none.get("cace-t").stdError(), within(1e-12));

        Analysis every = analyse(with(numbers("r", row -> number("all_treated", row))), X1);
        assertThat(every.unavailable())
                .extracting(Unavailable::estimator)
                .containsExactly("share-01", "share-00", "effect-01", "effect-00", "share-gap");
        assertThat(reason(every, "effect-00")).contains("everybody in the treatment arm received");
        assertThat(every.get("share-11").estimate())
                .isCloseTo(every.sample().control().receiptRate(), within(1e-12));
    }

    @Test
    void recipientsInASingleClusterOfAnArm() {
        Analysis analysis = analyse(
                with(numbers("r", row -> treated(row) || number("cluster", row) == 2 ? number("r", row) : 0)),
                CLUSTERED);
        assertThat(reason(analysis, "always-takers")).contains("fewer than two units of the control arm");
        assertThat(reason(analysis, "share-gap")).contains("by construction");
    }

    @Test
    void perfectFitHasNoStandardError() {
        Analysis analysis = analyse(with(numbers("y", row -> 2 * number("x1", row) + number("t", row))), X1);
        assertThat(analysis.estimates()).isEmpty();
        assertThat(List.of("itt", "cace-t", "cace-t-iv", "cace-t-dr", "late", "effect-00"))
                .allSatisfy(
                        id -> assertThat(reason(analysis, id)).contains("nothing is left to estimate the error from"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1})
    void perfectFitLeavesNoAugmentedEffect(double effect) {
        Table table = with(numbers("y", row -> number("x1", row) / 3 + effect * number("t", row)));
        Analysis analysis =
                analyse(table, X1 + " --estimators share-11,effect-11-dr,effect-10-dr,effect-01-dr,effect-00-dr");
        assertThat(analysis.strata()).extracting(Estimate::estimator).containsExactly("share-11");
        assertThat(analysis.unavailable())
                .hasSize(4)
                .allMatch(entry -> entry.reason().contains("perfect"));
    }

    @Test
    void aBlockWhoseArmIsSilentIsNamed() {
        Table table = with(
                texts("half", row -> number("cluster", row) % 2 == 0 ? "even" : "odd"),
                numbers("y", row -> treated(row) && number("cluster", row) % 2 == 0 ? Double.NaN : number("y", row)));
        String options = X1 + " --block half --attrition weights";
        assertThat(warning(analyse(table, options), "silent-arm-blocks"))
                .contains("'even'")
                .doesNotContain("'odd'");
    }

    @Test
    void aChanceFarFromTheShareTreatedGetsAWarning() {
        assertThat(warning(analyse(TRIAL, X1 + " --assignment-probability 0.05"), "implausible-probability"))
                .contains("are treated");
        assertThat(warning(analyse(TRIAL, X1 + " --assignment-probability 0.5"), "implausible-probability"))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e7", "1e-7"})
    void anExtremeOddsRatioIsRefused(String value) {
        assertThatThrownBy(() -> analyse(TRIAL, X1 + " --receipt-odds-ratio " + value))
                .hasMessageContaining("or inf");
    }

    @Test
    void aRatioToAControlMeanOfZeroNamesTheRemedy() {
        Table table = with(numbers("y", row -> treated(row) ? Math.abs(number("y", row)) : 0));
        assertThatThrownBy(() -> analyse(table, BASIC + " --scale ratio")).hasMessageContaining("--scale difference");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e6})
    void perfectFitWithNoEffectGetsNoPValue(double offset) {
        Analysis analysis = analyse(with(numbers("y", row -> offset + number("x1", row) / 3)), X1);
        assertThat(analysis.estimates()).isEmpty();
        assertThat(analysis.strata())
                .extracting(Estimate::estimator)
                .isNotEmpty()
                .allMatch(id -> id.startsWith("share"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"logit", "probit"})
    void separationByAnIndicatorOfGapsNamesIt(String model) {
        IntPredicate gap = row -> Double.isNaN(number("x_gaps", row));
        Table table = with(numbers("r", row -> treated(row) && gap.test(row) ? 1 : number("r", row)));
        Analysis analysis = analyse(table, CLUSTERED + " --covariates x_gaps,x2,kind --receipt-model " + model);
        assertThat(warning(analysis, "separation"))
                .contains("model, 'x_gaps (missing)' fully determines receipt for "
                        + count(row -> treated(row) && gap.test(row)) + " people");
    }

    @Test
    void peopleAreCountedUnderTheFirstReason() {
        Table table = with(
                numbers("y", row -> row < 5 || row == 6 ? Double.NaN : number("y", row)),
                numbers("t", row -> row < 2 ? Double.NaN : number("t", row)),
                numbers("r", row -> row <= 6 ? Double.NaN : number("r", row)),
                texts("cluster", row -> row == 6 || row == 300 ? "" : text("cluster", row)));
        assertThat(analyse(table, CLUSTERED).sample().dropped())
                .containsExactly(
                        Map.entry("missing assignment", 2L),
                        Map.entry("missing cluster", 2L),
                        Map.entry("missing outcome", 3L),
                        Map.entry("missing receipt", 1L));
    }

    @Test
    void gapsThatDifferByArm() {
        IntPredicate lost = row -> !treated(row) && row % 3 == 0;
        Table table = with(numbers("lost", row -> lost.test(row) ? Double.NaN : number("x1", row)));
        Analysis covariate = analyse(table, BASIC + " --covariates lost");
        assertThat(covariate.sample().missing())
                .containsExactly(new Missingness(
                        "lost", 0, count(AwkwardDataTest::treated), count(lost), count(row -> !treated(row))));
        assertThat(warning(covariate, "missing-by-arm")).contains("'lost'", "0.0% of the treatment arm");
        assertThat(warning(covariate, "missing-covariates")).contains("'lost'", "--missing drop");
        assertThat(warning(analyse(table, "--outcome lost --treatment t --receipt r"), "differential-attrition"))
                .contains("'lost'");
        assertThat(warning(analyse(TRIAL, "--outcome y_gaps --treatment t --receipt r"), "differential-attrition"))
                .isEmpty();
    }

    @Test
    void blocksWithOneArmAreDroppedAndSmallOnesCounted() {
        Analysis analysis = analyse(TRIAL, CLUSTERED + " --block site");
        assertThat(warning(analysis, "one-arm-blocks")).contains("'6'");
        assertThat(analysis.sample().dropped())
                .containsExactly(Map.entry("block with one arm", count(row -> number("site", row) == 6)));
        assertThat(List.of(analysis.sample().blocks(), analysis.sample().smallBlocks()))
                .containsExactly(5, 3);
    }

    @Test
    void labelledNumbersStayNumbersWithAWarning() {
        Table table = with(
                numbers("grade", row -> number("grade", row)).withLabels(Map.of(1.0, "low", 2.0, "mid", 3.0, "high")));
        Analysis analysis = analyse(table, BASIC + " --covariates grade");
        assertSame(analysis, analyse(TRIAL, BASIC + " --covariates grade"), 0);
        assertThat(warning(analysis, "labelled-number")).contains("factor(grade)");
        assertThat(Fixtures.results(table, BASIC + " --by grade").analyses())
                .extracting(Analysis::subgroup)
                .containsExactly("low", "mid", "high", "4");
    }

    @Test
    void weakDivisorsAreWarnedOf() {
        assertThat(warning(
                        analyse(TRIAL, "--outcome y --treatment t --receipt rare --cluster cluster"),
                        "weak-denominator"))
                .contains("late");
        assertThat(analyse(TRIAL, X1).warnings()).isEmpty();
    }
}
