package org.cacekit.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cacekit.estimators.Fixtures.TRIAL;
import static org.cacekit.estimators.Fixtures.analyse;
import static org.cacekit.estimators.Fixtures.number;
import static org.cacekit.estimators.Fixtures.numbers;
import static org.cacekit.estimators.Fixtures.warning;
import static org.cacekit.estimators.Fixtures.with;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Results;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.ColumnMaker;
import org.cacekit.api.trial.OutcomeTransform;
import org.cacekit.api.trial.TrialColumns;
import org.junit.jupiter.api.Test;

/** Censored times, and outcome transforms in general. {@link ReferenceTest} holds their numbers to the oracle. */
class CensoredTimesTest {
    private static final String DESIGN = " --treatment t --receipt r --cluster cluster --covariates x1";
    private static final String TIMES = "--outcome months --event ended --horizon 12" + DESIGN;

    @Test
    void withoutCensoringTheOutcomeIsTheCappedTimeOrTheEvent() {
        Table table = with(
                numbers("ended", row -> 1),
                numbers("capped", row -> Math.min(12, number("months", row))),
                numbers("by", row -> number("months", row) <= 12 ? 1 : 0));
        Fixtures.assertSame(analyse(table, TIMES), analyse(table, "--outcome capped" + DESIGN), 1e-9);
        Fixtures.assertSame(analyse(table, TIMES + " --summary risk"), analyse(table, "--outcome by" + DESIGN), 1e-9);
    }

    @Test
    void theArmsMeansAreThoseOfTheirKaplanMeierCurves() {
        // The treated curve is 1 until 1, 3/4 until 3 and then 3/8, since an event comes before censoring at a tie.
        Table table = Table.builder()
                .numbers("t", 1, 1, 1, 1, 0, 0, 0)
                .numbers("y", 1, 1, 3, 6, 2, 4, 5)
                .numbers("e", 1, 0, 1, 0, 1, 1, 0)
                .build();
        String options = "--outcome y --event e --horizon 5 --treatment t";
        Analysis mean = analyse(table, options);
        assertThat(mean.get("itt").controlMean()).isCloseTo(11.0 / 3, within(1e-12));
        assertThat(mean.get("itt").estimate()).isCloseTo(1 + 2 * 0.75 + 2 * 0.375 - 11.0 / 3, within(1e-12));
        assertThat(analyse(table, options + " --summary risk --scale ratio")
                        .get("itt")
                        .estimate())
                .isCloseTo(0.625 / (2.0 / 3), within(1e-12));
        assertThat(Stream.of(mean.sample().treatment(), mean.sample().control())
                        .map(arm -> List.of(arm.events(), arm.censored())))
                .containsExactly(List.of(2L, 1L), List.of(2L, 0L));
        assertThat(mean.get("itt").caveats()).contains("few-events");
        assertThat(mean.methods().get(0)).contains("pseudo-value", "restricted mean up to 5");
    }

    @Test
    void manyEventsRaiseNoCaveatAndSomeoneWithoutTheEventColumnLacksTheOutcome() {
        Analysis analysis = analyse(TRIAL, TIMES);
        assertThat(analysis.get("itt").caveats()).doesNotContain("few-events");
        assertThat(analysis.sample().dropped())
                .containsExactly(Map.entry(
                        "missing outcome",
                        IntStream.range(0, TRIAL.rows())
                                .filter(TRIAL.column("ended")::isMissing)
                                .count()));
        assertThat(warning(analysis, "further-outcome")).isEmpty();
    }

    @Test
    void aCellWhoseFollowUpEndsEarlyIsCarriedForwardAndAnArmIsRefused() {
        assertThat(warning(
                        analyse(cutAt(row -> number("t", row) == 0 && number("r", row) == 1), TIMES),
                        "curve-carried-forward"))
                .contains("at 7 for the served of the control arm");
        Table shortArm = cutAt(row -> number("t", row) == 0);
        assertThatThrownBy(() -> analyse(shortArm, TIMES))
                .isInstanceOf(DataException.class)
                .hasMessageContainingAll("the control arm", "the longest --horizon that works is 7");
        assertThat(warning(analyse(shortArm, TIMES.replace("12", "7")), "curve-carried-forward"))
                .isEmpty();
    }

    @Test
    void aSubgroupWithShortFollowUpLeavesTheOthersStanding() {
        List<Analysis> groups = Fixtures.results(cutAt(row -> number("grade", row) == 1), TIMES + " --by grade")
                .analyses();
        assertThat(groups).extracting(Analysis::hasEstimates).containsExactly(false, true, true, true);
        Fixtures.assertSame(groups.get(1), analyse(Fixtures.where(row -> number("grade", row) == 2), TIMES), 1e-9);
    }

    @Test
    void wrongValuesAndOptionsAreNamed() {
        assertThatThrownBy(() -> analyse(with(numbers("months", row -> row == 4 ? -9 : 20)), TIMES))
                .hasMessageContainingAll("row 5", "months", "-9 is negative");
        assertThatThrownBy(() -> analyse(with(numbers("ended", row -> row == 6 ? 2 : 1)), TIMES))
                .hasMessageContainingAll("row 7", "ended", "is 2", "--define");
        assertThatThrownBy(() -> analyse(with(numbers("ended", row -> 0)), TIMES))
                .hasMessageContaining("nobody has the event");
        Map.of(
                        "--outcome months --event ended",
                        "--event needs --horizon",
                        "--outcome months --horizon 3",
                        "--event",
                        "--outcome months --summary risk",
                        "--summary",
                        "--outcome months --event ended --horizon 0",
                        "above 0",
                        "--outcome months,y --event ended --horizon 3",
                        "names several",
                        "--outcome months --event r --horizon 3",
                        "its own column")
                .forEach((options, message) -> assertThatThrownBy(() -> Fixtures.spec(options + DESIGN))
                        .isInstanceOf(OptionException.class)
                        .hasMessageContaining(message));
    }

    @Test
    void aPlugInCanTransformEachOfSeveralOutcomes() {
        Results results = transforming(batch -> new double[][] {
                    Arrays.stream(batch.column(TrialColumns.OUTCOME))
                            .map(y -> y * y)
                            .toArray()
                })
                .estimate(TRIAL, Fixtures.spec("--outcome y,score" + DESIGN));
        for (Analysis analysis : results.analyses()) {
            Table squared = with(numbers("square", row -> Math.pow(number(analysis.outcome(), row), 2)));
            Fixtures.assertSame(analysis, analyse(squared, "--outcome square" + DESIGN), 1e-9);
        }
    }

    @Test
    void aTransformThatFailsOrClashesIsNamed() {
        Specification spec = Fixtures.spec("--outcome y" + DESIGN);
        assertThatThrownBy(() -> transforming(batch -> new double[0][]).estimate(TRIAL, spec))
                .hasMessageContainingAll("the own outcome failed", "CensoredTimesTest");
        assertThatThrownBy(() -> transforming(batch -> new double[][] {
                            Arrays.stream(batch.column(TrialColumns.OUTCOME))
                                    .map(y -> Math.sqrt(y - 5))
                                    .toArray()
                        })
                        .estimate(TRIAL, spec))
                .hasMessageContaining("not finite");
        assertThatThrownBy(() -> transforming(batch -> new double[0][]).estimate(TRIAL, Fixtures.spec(TIMES)))
                .hasMessageContainingAll("own", "pseudo-values");
    }

    /** Ends some people's follow-up at 7. */
    private static Table cutAt(IntPredicate who) {
        IntPredicate cut = row -> who.test(row) && number("months", row) >= 7;
        return with(
                numbers("months", row -> cut.test(row) ? 7 : number("months", row)),
                numbers("ended", row -> cut.test(row) ? 0 : number("ended", row)));
    }

    private static Cacekit transforming(ColumnMaker maker) {
        return Parts.with(OutcomeTransform.class, List.of(new OutcomeTransform() {
            @Override
            public String id() {
                return "own";
            }

            @Override
            public String description() {
                return "a test";
            }

            @Override
            public boolean appliesTo(Specification specification) {
                return true;
            }

            @Override
            public ColumnMaker fit(Data data) {
                return maker;
            }
        }));
    }
}
