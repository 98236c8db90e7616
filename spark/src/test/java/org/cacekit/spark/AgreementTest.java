package org.cacekit.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cacekit.spark.Trials.LOCAL;
import static org.cacekit.spark.Trials.ON_SPARK;
import static org.cacekit.spark.Trials.TRIAL;
import static org.cacekit.spark.Trials.assertAgree;
import static org.cacekit.spark.Trials.dataset;
import static org.cacekit.spark.Trials.model;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Results;
import org.cacekit.api.spec.Attrition;
import org.cacekit.api.spec.Missing;
import org.cacekit.api.spec.Scale;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.Indices;
import org.cacekit.diagnostics.Diagnoses;
import org.cacekit.diagnostics.Diagnostics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every estimator and a plug-in give on Spark what they give in one process. */
class AgreementTest {
    private static final Table WIDER = wider();

    static Stream<Arguments> designs() {
        Settings usual = Settings.defaults();
        return Stream.of(
                arguments(
                        "auto, with weights and a product", model().weights("w").covariates("x,z,grade,x:z")),
                arguments(
                        "design, on nd4j",
                        model().settings(usual.withVariance("design").withBackend("nd4j"))),
                arguments(
                        "sandwich, with blocks",
                        model().block("district").equalClusters(true).settings(usual.withVariance("sandwich"))),
                arguments(
                        "jackknife, with pairs among blocks",
                        model().block("mixed").weights("w").settings(usual.withVariance("jackknife"))),
                arguments(
                        "known weights, without clusters",
                        model().cluster(null).missing(Missing.DROP).settings(usual.withVariance("known-weights"))),
                arguments(
                        "small blocks of people",
                        model().cluster(null).block("couple").covariates("x")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("designs")
    void agreesAtOneAndAtSevenPartitions(String name, Specification.Builder design) {
        Specification spec = design.build();
        Results local = LOCAL.estimate(TRIAL, spec);
        assertThat(local.analysis().find("cace-t")).isPresent();
        assertThat(local.analysis().find("example").isPresent()).isEqualTo(!name.startsWith("design"));

        assertAgree(ON_SPARK.estimate(dataset(TRIAL, 1), spec), local);
        assertAgree(ON_SPARK.estimate(dataset(TRIAL, 7), spec), local);
    }

    static Stream<Arguments> options() {
        List<String> onRequest = List.of("cace-t", "cace-t-lower", "cace-t-upper", "effect-11-dr", "effect-10-dr");
        return Stream.of(
                arguments("absorbed blocks of clusters", model().block("four").weights("w"), "cace-tc"),
                arguments("absorbed blocks of people", model().cluster(null).block("twenty"), "cace-tc"),
                arguments(
                        "a variance cluster above absorbed blocks",
                        model().cluster(null).block("twenty").varianceCluster("hundred"),
                        "cace-tc"),
                arguments(
                        "a variance cluster, and a known chance of assignment",
                        model().varianceCluster("pair").assignmentProbability("chance"),
                        "cace-tc"),
                arguments(
                        "attrition weights with probits, as ratios",
                        model().attrition(Attrition.WEIGHTS)
                                .receiptModel("probit")
                                .scale(Scale.RATIO),
                        "always-takers"),
                arguments(
                        "linked receipt with a delta",
                        model().receiptOddsRatio(4).delta0(0.5).weights("w"),
                        "effect-10"),
                arguments(
                        "bounds and augmented effects, under monotonicity and attrition",
                        model().receiptOddsRatio(Double.POSITIVE_INFINITY)
                                .attrition(Attrition.WEIGHTS)
                                .weights("w")
                                .estimators(onRequest),
                        "effect-10-dr"),
                arguments("bounds with ties", model().outcome("grade_point").estimators(onRequest), "cace-t-lower"),
                arguments(
                        "outcomes that share their sample",
                        model().outcomes(List.of("y2", "grade_point", "y")),
                        "cace-tc"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("options")
    void agreesOnDesignsAndAssumptions(String name, Specification.Builder design, String given) {
        Specification spec = design.build();
        Results local = LOCAL.estimate(WIDER, spec);
        assertThat(local.analyses()).allMatch(analysis -> analysis.find(given).isPresent());

        assertAgree(ON_SPARK.estimate(dataset(WIDER, 3), spec), local);
    }

    /** Adds some columns to the usual trial. */
    private static Table wider() {
        Table.Builder table = Table.builder();
        TRIAL.columns().forEach(table::add);
        int[] rows = Indices.range(0, TRIAL.rows());
        double[] pair = ((NumberColumn) TRIAL.column("pair")).get(rows);
        double[] y2 = ((NumberColumn) TRIAL.column("y2")).get(rows);
        return table.numbers(
                        "four", Arrays.stream(pair).map(p -> Math.floor(p / 2)).toArray())
                .numbers("chance", Arrays.stream(pair).map(p -> 0.3 + p / 100).toArray())
                .numbers(
                        "twenty",
                        Arrays.stream(rows)
                                .mapToDouble(i -> Math.floor(i / 20.0))
                                .toArray())
                .numbers(
                        "hundred",
                        Arrays.stream(rows)
                                .mapToDouble(i -> Math.floor(i / 100.0))
                                .toArray())
                .numbers(
                        "grade_point",
                        Arrays.stream(y2).map(y -> Math.rint(y / 10)).toArray())
                .build();
    }

    @Test
    void agreesWithAndWithoutBlocksInTheReceiptModels() {
        List<Double> estimates = new ArrayList<>();
        for (boolean allowed : List.of(true, false)) {
            Specification spec = model().block("mixed")
                    .blockUptake(allowed)
                    .estimators(List.of("cace-t", "always-takers"))
                    .build();
            Results results = ON_SPARK.estimate(dataset(TRIAL, 3), spec);
            assertAgree(results, LOCAL.estimate(TRIAL, spec));
            estimates.add(results.analysis().get("cace-t").estimate());
        }
        assertThat(estimates).doesNotHaveDuplicates();
    }

    @Test
    void agreesWhenAPartitionHoldsSeveralPieces() {
        Table large = Trials.trial(40_000);
        Specification spec = model().block("pair").estimators(List.of("cace-t")).build();

        assertAgree(ON_SPARK.estimate(dataset(large, 1), spec), LOCAL.estimate(large, spec));
    }

    @Test
    void agreesOnTheBalanceTableAndTheOtherDiagnostics() {
        Specification spec = model().weights("w").build();
        Diagnoses local = new Diagnostics(LOCAL).diagnose(TRIAL, spec);
        assertThat(local.analysis().balance()).isNotEmpty();

        Trials.assertAlike(ON_SPARK.diagnose(dataset(TRIAL, 7), spec), local);
    }

    @Test
    void agreesOnSubgroupsAndGivesATidyDataset() {
        Specification spec = model().covariates("none")
                .by("grade")
                .outcomes(List.of("y", "y2"))
                .estimators(List.of("itt", "share-gap"))
                .build();
        Results local = LOCAL.estimate(TRIAL, spec);
        Results results = ON_SPARK.estimate(dataset(TRIAL, 2), spec);
        assertAgree(results, local);

        List<Row> rows = SparkCacekit.tidy(Trials.spark(2), results).collectAsList();
        assertThat(rows.stream()
                        .collect(Collectors.groupingBy(row -> row.<String>getAs("section"), Collectors.counting())))
                .isEqualTo(Map.of("estimates", 6L, "unavailable", 6L, "subgroup_tests", 2L));
        Estimate first = results.analyses().get(0).get("itt");
        assertThat(rows.get(0).<String>getAs("subgroup")).isEqualTo("high");
        assertThat(rows.get(0).<Double>getAs("estimate")).isEqualTo(first.estimate());
        assertThat(rows.get(0).<Double>getAs("p_adjusted")).isEqualTo(first.adjustedPValue());
        assertThat(rows.get(1).<String>getAs("reason")).contains("by construction");
        assertThat(rows.get(13).<Long>getAs("df_numerator")).isEqualTo(2);
    }
}
