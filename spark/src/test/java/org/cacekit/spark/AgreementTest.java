package org.cacekit.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cacekit.spark.Trials.LOCAL;
import static org.cacekit.spark.Trials.ON_SPARK;
import static org.cacekit.spark.Trials.TRIAL;
import static org.cacekit.spark.Trials.assertAgree;
import static org.cacekit.spark.Trials.dataset;
import static org.cacekit.spark.Trials.model;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Results;
import org.cacekit.api.spec.Missing;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.diagnostics.Diagnoses;
import org.cacekit.diagnostics.Diagnostics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every estimator and a plug-in give on Spark what they give in one process. */
class AgreementTest {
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
