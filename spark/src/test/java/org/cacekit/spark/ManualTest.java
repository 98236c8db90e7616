package org.cacekit.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.cacekit.api.result.Results;
import org.cacekit.api.spec.Specification;
import org.cacekit.diagnostics.Balance;
import org.cacekit.estimators.Cacekit;
import org.cacekit.io.Preparation;
import org.cacekit.linalg.ejml.EjmlModule;
import org.junit.jupiter.api.Test;

/** The example of docs/spark.md. */
class ManualTest {
    @Test
    void theExampleRuns() {
        SparkSession spark = Trials.spark(2);
        Dataset<Row> data = Trials.dataset(Trials.TRIAL, 2)
                .selectExpr("y as spend", "t as offered", "r as used", "school as store", "x as past_spend");

        Specification specification = Specification.builder()
                .outcome("spend")
                .treatment("offered")
                .receipt("used")
                .cluster("store")
                .covariates("past_spend")
                .build();
        SparkCacekit cacekit = SparkCacekit.of(Cacekit.create(new EjmlModule()));
        Results results = cacekit.estimate(data, specification);
        Dataset<Row> tidy = SparkCacekit.tidy(spark, results);
        List<Balance> balance = cacekit.diagnose(data, specification).analysis().balance();
        Results some = cacekit.with(Preparation.none().where("past_spend > 0")).estimate(data, specification);
        assertThat(some.analyses().get(0).sample().dropped()).containsKey("filter false");

        // The trial was simulated with an effect of 2.
        Row effect = tidy.where("estimator = 'cace-t'").first();
        assertThat(effect.<Double>getAs("estimate")).isCloseTo(2, within(2 * effect.<Double>getAs("std_error")));
        assertThat(balance).extracting(Balance::term).containsExactly("past_spend", "past_spend");
    }
}
