package org.cacekit.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cacekit.estimators.Fixtures.CACEKIT;
import static org.cacekit.estimators.Fixtures.CLUSTERED;
import static org.cacekit.estimators.Fixtures.TRIAL;
import static org.cacekit.estimators.Fixtures.analyse;
import static org.cacekit.estimators.Fixtures.assertSame;
import static org.cacekit.estimators.Fixtures.number;
import static org.cacekit.estimators.Fixtures.numbers;
import static org.cacekit.estimators.Fixtures.spec;
import static org.cacekit.estimators.Fixtures.text;
import static org.cacekit.estimators.Fixtures.texts;
import static org.cacekit.estimators.Fixtures.warning;
import static org.cacekit.estimators.Fixtures.with;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Results;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The ITT's own sample, receipt among the response covariates, and levels that an outcome model lacks. */
class DefaultsTest {
    private static final String DESIGN = " --treatment t --cluster cluster --covariates x_gaps,kind";

    @ParameterizedTest
    @ValueSource(
            strings = {"", " --block site", " --by grade", " --variance bootstrap --replications 20", " --scale ratio"})
    void namingReceiptLeavesTheIttAsItWas(String more) {
        Results alone = Fixtures.results(TRIAL, "--outcome y_gaps,y" + DESIGN + more);
        Results all = Fixtures.results(TRIAL, "--outcome y_gaps,y --receipt r_gaps" + DESIGN + more);
        for (int a = 0; a < alone.analyses().size(); a++) {
            Analysis analysis = all.analyses().get(a);
            assertThat(analysis.estimates().get(0))
                    .isEqualTo(alone.analyses().get(a).get("itt"));
            assertThat(analysis.get("itt").people())
                    .isGreaterThan(analysis.get("cace-t").people());
            assertThat(warning(analysis, "own-sample")).contains("itt");
        }
        assertThat(all.subgroupTests()).containsAll(alone.subgroupTests());
    }

    @Test
    void thoseWhoLackReceiptHaveOnlyTheIttsWeight() {
        Table scores = CACEKIT.scores(TRIAL, spec("--outcome y --receipt r_gaps" + DESIGN));
        assertThat(scores.rows()).isEqualTo(TRIAL.rows());
        for (int row = 0; row < TRIAL.rows(); row++) {
            assertThat(((NumberColumn) scores.column("weight_itt")).get(row)).isEqualTo(1);
            assertThat(Double.isNaN(((NumberColumn) scores.column("e1")).get(row)))
                    .isEqualTo(Double.isNaN(number("r_gaps", row)));
        }
    }

    @Test
    void theProvenanceNamesReceiptWhereItJoinsTheResponseCovariates() {
        for (String receipt : List.of("r", "r_gaps")) {
            Specification used = Fixtures.results(
                            TRIAL, "--outcome y_lost --attrition weights --receipt " + receipt + DESIGN)
                    .provenance()
                    .specification();
            assertThat(Term.format(used.responseCovariates()))
                    .isEqualTo(receipt.equals("r") ? "x_gaps,kind,r" : "x_gaps,kind");
        }
    }

    @Test
    void receiptThatPredictsRespondingButIsNotUsedGetsAWarning() {
        Table table = with(numbers("y", row -> number("r", row) == 0 && row % 2 == 0 ? Double.NaN : number("y", row)));
        String options = DESIGN + " --attrition weights --receipt ";
        assertThat(warning(analyse(table, "--outcome y" + options + "r_gaps"), "receipt-predicts-response"))
                .contains("100% of those served", "treatment arm", "control arm");
        assertThat(warning(analyse(TRIAL, "--outcome y_gaps" + options + "r_gaps"), "receipt-predicts-response"))
                .isEmpty();
    }

    /** The augmented effect's model for the treated who are not served lacks the rare level. */
    @Test
    void anAugmentedEffectDoesNotDependOnTheNamesOfLevels() {
        Function<String, Analysis> named = name -> analyse(
                with(texts(
                        "level",
                        row -> row % 9 == 0 && (number("t", row) == 0 || number("r", row) == 1)
                                ? name
                                : text("kind", row))),
                CLUSTERED + " --estimators effect-01-dr --covariates level --receipt-covariates x1");
        assertSame(named.apply("A"), named.apply("z"), 1e-8);
        assertThat(warning(named.apply("A"), "unseen-level")).contains("treated non-recipients' outcome");
    }

    /** Nobody who is treated and unserved has the rare level. Its name puts it first, last or between the others. */
    @ParameterizedTest
    @CsvSource({"A, level", "bb, level", "z, level", "A, level*x1", "z, level*x1"})
    void anOutcomeModelScoresALevelThatItLacksAsItsCommonest(String rare, String terms) {
        IntPredicate isRare = row -> row % 9 == 0 && (number("t", row) == 0 || number("r", row) == 1);
        Function<String, Analysis> predicted = name -> Parts.with(new Parts.Formula(
                        "mine",
                        trial -> trial.mean(
                                "mine",
                                Quantity.ONE,
                                trial.prediction(
                                        "unserved",
                                        trial.treated().times(trial.receipt().complement()),
                                        trial.outcome()))))
                .estimate(
                        with(texts("level", row -> isRare.test(row) ? name : text("kind", row))),
                        spec(CLUSTERED + " --estimators mine --covariates " + terms))
                .analysis();
        Analysis got = predicted.apply(rare);
        assertSame(got, predicted.apply("b"), 1e-8);
        assertThat(warning(got, "unseen-level"))
                .contains(
                        "'" + rare + "'",
                        "'b'",
                        IntStream.range(0, TRIAL.rows()).filter(isRare).count() + " people");
        assertThat(warning(got, "dropped-column")).isEmpty();
    }
}
