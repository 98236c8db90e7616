package org.cacekit.spark;

import static org.apache.spark.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.cacekit.spark.Trials.LOCAL;
import static org.cacekit.spark.Trials.ON_SPARK;
import static org.cacekit.spark.Trials.TRIAL;
import static org.cacekit.spark.Trials.dataset;
import static org.cacekit.spark.Trials.model;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.engine.source.Source;
import org.cacekit.io.Preparation;
import org.cacekit.io.ReadOptions;
import org.cacekit.spark.internal.fold.Parcels;
import org.cacekit.spark.internal.read.SparkSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RefusalsTest {
    private final SparkSession spark = Trials.spark(2);

    @AfterEach
    void cachesAreReleased() {
        spark.conf().unset("spark.cacekit.maxClusterRows");
        assertThat(spark.sparkContext().getPersistentRDDs().size()).isZero();
    }

    static Stream<Arguments> badData() {
        double otherArm = 1 - ((NumberColumn) TRIAL.column("t")).get(5);
        return Stream.of(
                arguments("varies within cluster", Trials.with(TRIAL, "t", 5, otherArm), model()),
                arguments("must have two values", Trials.with(TRIAL, "r", 5, 2), model()),
                arguments("is negative", Trials.with(TRIAL, "w", 5, -1), model().weights("w")),
                arguments("is infinite", Trials.with(TRIAL, "x", 5, Double.POSITIVE_INFINITY), model()),
                arguments("Did you mean 'grade'?", TRIAL, model().covariates("grad")),
                arguments(
                        "converge",
                        TRIAL,
                        model().estimators(List.of("cace-t"))
                                .settings(Settings.defaults().withMaxIterations(1))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("badData")
    void badDataGetTheLocalMessageAndNoRetry(String words, Table table, Specification.Builder model) throws Exception {
        Throwable local = catchThrowable(() -> LOCAL.estimate(table, model.build()));
        assertThat(local).hasMessageContaining(words);

        Watcher watcher = Watcher.of(
                spark.sparkContext(),
                () -> assertThatThrownBy(() -> ON_SPARK.estimate(dataset(table, 2), model.build()))
                        .hasSameClassAs(local)
                        .hasMessage(local.getMessage().replaceAll(", row \\d+", "")));

        assertThat(watcher.failedTasks).isZero();
    }

    @Test
    void theLargestClusterIsTakenAndALargerOneRefused() {
        Map<String, Long> sizes = IntStream.range(0, TRIAL.rows())
                .mapToObj(TRIAL.column("school")::text)
                .filter(school -> !school.isEmpty())
                .collect(Collectors.groupingBy(school -> school, Collectors.counting()));
        long largest = Collections.max(sizes.values());
        Specification spec =
                model().covariates("none").estimators(List.of("itt")).build();

        spark.conf().set("spark.cacekit.maxClusterRows", largest);
        assertThat(ON_SPARK.estimate(dataset(TRIAL, 2), spec)
                        .analysis()
                        .sample()
                        .units())
                .isEqualTo(60);
        assertThatThrownBy(() -> ON_SPARK.estimate(
                        dataset(TRIAL, 2), spec.toBuilder().block("pair").build()))
                .hasMessageMatching("the data: block '\\d+' has more than " + largest + " rows.*");

        spark.conf().set("spark.cacekit.maxClusterRows", largest - 1);
        assertThatThrownBy(() -> ON_SPARK.estimate(dataset(TRIAL, 2), spec))
                .isInstanceOf(DataException.class)
                .hasMessageMatching("the data: cluster 'S\\d+' has more than " + (largest - 1)
                        + " rows.*spark.cacekit.maxClusterRows.*");
    }

    @Test
    void theDefaultLimitOnAClusterHolds() {
        Dataset<Row> data = spark.range(200_001).selectExpr("id as y", "1 as t", "id % 2 as r", "7 as school");

        assertThatThrownBy(
                        () -> ON_SPARK.estimate(data, model().covariates("none").build()))
                .hasMessageStartingWith("the data: cluster '7' has more than 200,000 rows");
    }

    @Test
    void theBootstrapIsRefusedBeforeAnyJob() throws Exception {
        Specification spec =
                model().settings(Settings.defaults().withVariance("bootstrap")).build();

        Watcher watcher = Watcher.of(
                spark.sparkContext(),
                () -> assertThatThrownBy(() -> ON_SPARK.estimate(dataset(TRIAL, 2), spec))
                        .isInstanceOf(OptionException.class)
                        .hasMessageContainingAll("--variance bootstrap", "does not run on Spark"));

        assertThat(watcher.jobs).isZero();
    }

    @Test
    void theDriverTakesOnlySoManyValuesPerUnit() {
        Source source = new SparkSource(
                dataset(TRIAL, 1),
                "the data",
                model().covariates("x").build(),
                ReadOptions.defaults(),
                Preparation.none());
        source.allowValuesPerUnit("--by", 500_000);

        assertThatThrownBy(() -> source.allowValuesPerUnit("--by", 1))
                .isInstanceOf(OptionException.class)
                .hasMessageContainingAll("--by", "500,000");
    }

    @Test
    void aNestedColumnAndEmptyDataAreRefused() {
        Dataset<Row> data = dataset(TRIAL, 2);

        assertThatThrownBy(() -> ON_SPARK.estimate(data.withColumn("x", expr("array(x)")), model().build()))
                .isInstanceOf(DataException.class)
                .hasMessageStartingWith("the data, column 'x': the type 'array<double>'");
        assertThatThrownBy(() -> ON_SPARK.estimate(data.limit(0), model().build()))
                .isInstanceOf(DataException.class)
                .hasMessageStartingWith("the data has no rows");
    }

    @Test
    void whatCannotBeSentIsNamed() {
        assertThatThrownBy(() -> Parcels.of(new ArrayList<>(List.of(Optional.empty()))))
                .isInstanceOf(OptionException.class)
                .hasMessageContaining("java.util.Optional");
    }
}
