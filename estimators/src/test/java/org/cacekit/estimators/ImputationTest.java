package org.cacekit.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cacekit.estimators.Fixtures.CACEKIT;
import static org.cacekit.estimators.Fixtures.CLUSTERED;
import static org.cacekit.estimators.Fixtures.TRIAL;
import static org.cacekit.estimators.Fixtures.analyse;
import static org.cacekit.estimators.Fixtures.number;
import static org.cacekit.estimators.Fixtures.numbers;
import static org.cacekit.estimators.Fixtures.warning;
import static org.cacekit.estimators.Fixtures.with;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.cacekit.api.DataException;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Results;
import org.cacekit.engine.impute.Rubin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Drawing completed data sets, and pooling them. */
class ImputationTest {
    private static final String MODEL = CLUSTERED + " --covariates x_gaps,kind_gaps,x2";
    private static final String DRAWN = MODEL + " --missing impute --imputations 3";
    private static final String STACKED = MODEL + " --imputation-column set";

    @Test
    void rubinsRulesAgreeWithMice() {
        // pool.scalar(c(1, 1.4, 0.9), c(0.5, 0.6, 0.4)^2, n = 21, k = 1) in mice 3.15.
        Rubin rubin = Rubin.of(new double[] {1, 1.4, 0.9}, new double[] {0.5, 0.6, 0.4}, new double[] {19, 20, 21});
        assertThat(new double[] {rubin.estimate(), rubin.variance(), rubin.df()})
                .containsExactly(new double[] {1.1, 0.35, 9.07186804556}, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"difference", "ratio"})
    void theEstimatesPoolThoseOfEachSet(String scale) {
        DoubleUnaryOperator assessed = scale.equals("ratio") ? Math::log : x -> x;
        List<Estimate> each = sets(TRIAL, DRAWN).stream()
                .map(set -> analyse(set, MODEL + " --scale " + scale).get("cace-t"))
                .toList();
        double[] estimates =
                each.stream().mapToDouble(Estimate::estimate).map(assessed).toArray();
        double between = 4.0 / 3 * StatUtils.variance(estimates);
        double total = each.stream()
                                .mapToDouble(one -> one.stdError() * one.stdError())
                                .sum()
                        / 3
                + between;
        Analysis analysis = analyse(TRIAL, DRAWN + " --scale " + scale);
        Estimate pooled = analysis.get("cace-t");
        assertThat(new double[] {
                    assessed.applyAsDouble(pooled.estimate()),
                    pooled.stdError(),
                    pooled.missingInformation(),
                    pooled.controlMean()
                })
                .containsExactly(
                        new double[] {
                            StatUtils.mean(estimates),
                            Math.sqrt(total),
                            between / total,
                            each.stream().mapToDouble(Estimate::controlMean).sum() / 3
                        },
                        within(1e-12));
        assertThat(between).isPositive();
        assertThat(analysis.sample().imputations()).isEqualTo(3);
        assertThat(analysis.sample().missing())
                .isEqualTo(analyse(TRIAL, MODEL).sample().missing());
    }

    @Test
    void stackingTheDrawnSetsGivesTheSameResults() {
        List<Table> all = new ArrayList<>(List.of(TRIAL));
        all.addAll(sets(TRIAL, DRAWN + " --by grade"));
        Results stacked = Fixtures.results(stack(all, 0), STACKED + " --by grade");
        Results drawn = Fixtures.results(TRIAL, DRAWN + " --by grade");
        assertThat(stacked.subgroupTests()).isNotEmpty().isEqualTo(drawn.subgroupTests());
        assertThat(stacked.analyses())
                .extracting(Fixtures::all)
                .isEqualTo(drawn.analyses().stream().map(Fixtures::all).toList());
    }

    @Test
    void theTestOfTwoSubgroupsFollowsTheRulesForTheirGap() {
        Table table = with(numbers("half", row -> number("grade", row) % 2));
        List<Results> each = sets(table, DRAWN + " --by half").stream()
                .map(set -> Fixtures.results(set, MODEL + " --by half --estimators itt"))
                .toList();
        double[] gaps = each.stream()
                .mapToDouble(set -> set.analyses().get(1).get("itt").estimate()
                        - set.analyses().get(0).get("itt").estimate())
                .toArray();
        double within = IntStream.range(0, 3)
                        .mapToDouble(k -> gaps[k]
                                * gaps[k]
                                / each.get(k).subgroupTests().get(0).statistic())
                        .sum()
                / 3;
        assertThat(Fixtures.results(table, DRAWN + " --by half --estimators itt")
                        .subgroupTests()
                        .get(0)
                        .statistic())
                .isCloseTo(
                        Math.pow(StatUtils.mean(gaps), 2) / (within + 4.0 / 3 * StatUtils.variance(gaps)),
                        within(1e-9));
    }

    @Test
    void aSeedGivesTheSameSetsOnAnyThreadsAndInAnyOrderOfTheRows() {
        int[] reversed = IntStream.range(0, TRIAL.rows())
                .map(row -> TRIAL.rows() - 1 - row)
                .toArray();
        for (String options : List.of(DRAWN, DRAWN.replace("--cluster cluster", "--block room"))) {
            Table first = sets(TRIAL, options + " --threads 1").get(2);
            Table second = Fixtures.rows(
                    sets(Fixtures.rows(TRIAL, reversed), options + " --threads 3")
                            .get(2),
                    reversed);
            assertThat(texts(second, "x_gaps"))
                    .isEqualTo(texts(first, "x_gaps"))
                    .doesNotContain("")
                    .isNotEqualTo(texts(sets(TRIAL, options + " --seed 2").get(2), "x_gaps"));
            assertThat(texts(second, "kind_gaps"))
                    .isEqualTo(texts(first, "kind_gaps"))
                    .doesNotContain("");
        }
    }

    @Test
    void gapsTakeValuesOfTheirOwnArmThatFitThePerson() {
        Table table = with(
                numbers("twin", row -> number("x1", row) + number("x2", row) / 4000),
                Fixtures.texts("band", row -> row % 5 == 0 ? "" : number("x2", row) < 4600 ? "low" : "high"));
        Table set = sets(table, CLUSTERED + " --covariates x_gaps,twin,x2,band --missing impute --imputations 2")
                .get(0);
        int[] gaps = IntStream.range(0, TRIAL.rows())
                .filter(TRIAL.column("x_gaps")::isMissing)
                .toArray();
        NumberColumn completed = (NumberColumn) set.column("x_gaps");
        assertThat(new PearsonsCorrelation()
                        .correlation(completed.get(gaps), ((NumberColumn) TRIAL.column("x1")).get(gaps)))
                .isGreaterThan(0.98);
        for (int row = 0; row < TRIAL.rows(); row++) {
            int own = row;
            assertThat(IntStream.range(0, TRIAL.rows())
                            .filter(donor -> number("x_gaps", donor) == completed.get(own)
                                    && number("t", donor) == number("t", own))
                            .findAny())
                    .isPresent();
        }
        assertThat(IntStream.range(0, TRIAL.rows())
                        .filter(row -> row % 5 == 0)
                        .mapToDouble(
                                row -> set.column("band").text(row).equals("low") == (number("x2", row) < 4600) ? 1 : 0)
                        .average()
                        .orElseThrow())
                .isGreaterThan(0.85);
    }

    @Test
    void aCovariateOfClustersIsImputedOnceForEachAndOutcomesKeepTheirGaps() {
        Table table = with(numbers(
                "size",
                row -> number("cluster", row) % 5 == 0 || row % 7 == 0 ? Double.NaN : 10 * number("cluster", row)));
        Table set = sets(
                        table,
                        "--outcome y_gaps --treatment t --receipt r_gaps --cluster cluster --covariates size,x_gaps --missing impute")
                .get(0);
        Map<Double, Set<String>> sizes = IntStream.range(0, TRIAL.rows())
                .boxed()
                .collect(Collectors.groupingBy(
                        row -> number("cluster", row),
                        Collectors.mapping(set.column("size")::text, Collectors.toSet())));
        assertThat(sizes.values()).allSatisfy(own -> assertThat(own).hasSize(1).doesNotContain(""));
        assertThat(sizes.get(7.0)).containsExactly("70");
        assertThat(texts(set, "y_gaps")).isEqualTo(texts(TRIAL, "y_gaps"));
        assertThat(texts(set, "r_gaps")).isEqualTo(texts(TRIAL, "r_gaps"));
    }

    @Test
    void withNoGapsAmongThoseAnalysedNothingChanges() {
        Table table = with(numbers("y", row -> number("y", row) + 0 * number("x_gaps", row)));
        String options = CLUSTERED + " --covariates x_gaps";
        assertThat(analyse(table, options + " --missing impute")).isEqualTo(analyse(table, options));
    }

    @Test
    void muchMissingInformationCallsForMoreSetsAndAnEstimatorThatOneSetLacksIsUnavailable() {
        Table higher = with(numbers("y", row -> number("y", row) + number("t", row)));
        String options = CLUSTERED + " --imputation-column set";
        assertThat(warning(analyse(stack(List.of(TRIAL, higher), 1), options), "more-imputations"))
                .contains("2 completed data sets are too few", "Impute at least");
        Analysis some = analyse(
                stack(List.of(TRIAL, with(numbers("r", row -> number("treated_only", row))), TRIAL), 1), options);
        assertThat(Fixtures.reason(some, "always-takers")).startsWith("in 1 of the 3 completed data sets, ");
        assertThat(some.find("always-takers")).isEmpty();
        assertThat(warning(analyse(stack(List.of(TRIAL, TRIAL), 1), options), "more-imputations"))
                .isEmpty();
    }

    @Test
    void aCaveatStandsIfHalfOfTheSetsRaiseIt() {
        Table affected = with(numbers("y", row -> number("y", row) + 9 * number("t", row) * (1 - number("r", row))));
        Function<List<Table>, List<String>> caveats =
                sets -> analyse(stack(sets, 1), CLUSTERED + " --covariates x1 --imputation-column set")
                        .get("cace-t")
                        .caveats();
        assertThat(caveats.apply(List.of(TRIAL, affected, affected))).contains("never-served-effect");
        assertThat(caveats.apply(List.of(affected, TRIAL, TRIAL))).doesNotContain("never-served-effect");
    }

    @Test
    void setsThatDisagreeAreRefused() {
        Map.of(
                        Fixtures.where(row -> row > 0),
                        "differ in their people, with 611 rows and 612 rows",
                        with(numbers("t", row -> row == 0 ? 0 : number("t", row))),
                        "differ in their assignment",
                        with(numbers("cluster", row -> row == 0 ? 3 : number("cluster", row))),
                        "differ in their clusters",
                        with(numbers("y", row -> number("y_gaps", row))),
                        "differ in the people who are analysed")
                .forEach((other, message) -> assertThatThrownBy(() -> analyse(stack(List.of(other, TRIAL), 1), STACKED))
                        .isInstanceOf(DataException.class)
                        .hasMessageContainingAll("sets 1 and 2", message));
        assertThatThrownBy(() -> analyse(stack(List.of(Fixtures.where(row -> row > 0), TRIAL, TRIAL), 0), STACKED))
                .hasMessageContainingAll("sets 0 and 2", "flong");
        assertThatThrownBy(() -> analyse(stack(List.of(TRIAL, TRIAL), 0), STACKED))
                .hasMessageContaining("but finds 1");
        assertThatThrownBy(() -> analyse(TRIAL, MODEL + " --imputation-column w"))
                .hasMessageContainingAll("row 1", "a whole one");
    }

    @Test
    void whatCannotBeDoneIsNamed() {
        assertThatThrownBy(() -> Fixtures.spec(MODEL + " --imputations 5")).hasMessageContaining("--missing impute");
        assertThatThrownBy(() -> Fixtures.spec(DRAWN + " --imputation-column set"))
                .hasMessageContaining("Remove one");
        assertThatThrownBy(() -> CACEKIT.scores(TRIAL, Fixtures.spec(DRAWN))).hasMessageContaining("--save-scores");
        assertThatThrownBy(() ->
                        analyse(with(numbers("x_gaps", row -> number("t", row) == 0 ? Double.NaN : row)), DRAWN))
                .hasMessageContainingAll("Nobody in the control arm", "x_gaps");
    }

    @Test
    void itComposesWithTimesDosesWeightsAndTheBootstrap() {
        Analysis analysis = analyse(
                TRIAL,
                DRAWN.replace("--outcome y", "--outcome months --event ended --horizon 12")
                        + " --dose hours --weights w --attrition weights --variance bootstrap --replications 20 --estimators cace-t,dose-effect");
        assertThat(analysis.estimates())
                .hasSize(2)
                .allSatisfy(
                        estimate -> assertThat(estimate.missingInformation()).isStrictlyBetween(0.0, 0.5));
    }

    private static List<Table> sets(Table table, String options) {
        return CACEKIT.completedSets(table, Fixtures.spec(options));
    }

    private static List<String> texts(Table table, String column) {
        return IntStream.range(0, table.rows())
                .mapToObj(table.column(column)::text)
                .toList();
    }

    private static Table stack(List<Table> sets, int first) {
        Table.Builder stacked = Table.builder()
                .numbers(
                        "set",
                        IntStream.range(0, sets.size())
                                .flatMap(k -> IntStream.generate(() -> first + k)
                                        .limit(sets.get(k).rows()))
                                .asDoubleStream()
                                .toArray());
        for (Column column : TRIAL.columns()) {
            if (column instanceof NumberColumn) {
                stacked.numbers(
                        column.name(),
                        sets.stream()
                                .flatMapToDouble(set -> Arrays.stream(DrawnTrial.column(set, column.name())))
                                .toArray());
            } else {
                stacked.text(
                        column.name(),
                        sets.stream()
                                .flatMap(set -> texts(set, column.name()).stream())
                                .toArray(String[]::new));
            }
        }
        return stacked.build();
    }
}
