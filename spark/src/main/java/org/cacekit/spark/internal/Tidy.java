package org.cacekit.spark.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Results;
import org.cacekit.api.result.SubgroupTest;
import org.cacekit.api.result.Unavailable;
import org.jspecify.annotations.Nullable;

/** Results as a Dataset, in the columns of the command line's CSV. */
public final class Tidy {
    private static final String COLUMNS = """
            outcome string, subgroup string, section string, estimator string, estimate double, std_error double,
            df long, statistic double, p_value double, conf_low double, conf_high double, p_adjusted double,
            std_error_sandwich double, std_error_known_weights double, df_numerator long, variance string,
            people long, units long, reason string""";

    private Tidy() {}

    public static Dataset<Row> of(SparkSession spark, Results results) {
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        for (Analysis analysis : results.analyses()) {
            analysis.estimates().forEach(estimate -> rows.add(row(analysis, "estimates", estimate)));
            analysis.strata().forEach(estimate -> rows.add(row(analysis, "strata", estimate)));
            for (Unavailable entry : analysis.unavailable()) {
                Map<String, @Nullable Object> row = row(analysis, "unavailable", entry.estimator());
                row.put("reason", entry.reason());
                rows.add(row);
            }
        }
        results.subgroupTests().forEach(test -> rows.add(row(test)));
        StructType schema = StructType.fromDDL(COLUMNS);
        return spark.createDataFrame(
                rows.stream()
                        .map(row -> RowFactory.create(
                                Arrays.stream(schema.fieldNames()).map(row::get).toArray()))
                        .toList(),
                schema);
    }

    private static Map<String, @Nullable Object> row(Analysis analysis, String section, String estimator) {
        Map<String, @Nullable Object> row = row(analysis.outcome(), section, estimator, analysis.variance());
        row.put("subgroup", analysis.subgroup());
        row.put("people", analysis.sample().people());
        row.put("units", analysis.sample().units());
        return row;
    }

    private static Map<String, @Nullable Object> row(Analysis analysis, String section, Estimate estimate) {
        Map<String, @Nullable Object> row = row(analysis, section, estimate.estimator());
        row.put("estimate", estimate.estimate());
        row.put("std_error", estimate.stdError());
        row.put("df", estimate.df());
        row.put("statistic", estimate.statistic());
        row.put("p_value", estimate.pValue());
        row.put("conf_low", estimate.confLow());
        row.put("conf_high", estimate.confHigh());
        row.put("p_adjusted", estimate.adjustedPValue());
        row.put("std_error_sandwich", estimate.sandwichStdError());
        row.put("std_error_known_weights", estimate.knownWeightsStdError());
        return row;
    }

    private static Map<String, @Nullable Object> row(SubgroupTest test) {
        Map<String, @Nullable Object> row = row(test.outcome(), "subgroup_tests", test.estimator(), test.variance());
        row.put("df", test.denominatorDf());
        row.put("df_numerator", (long) test.numeratorDf());
        row.put("statistic", test.statistic());
        row.put("p_value", test.pValue());
        return row;
    }

    private static Map<String, @Nullable Object> row(
            String outcome, String section, String estimator, String variance) {
        return new HashMap<>(
                Map.of("outcome", outcome, "section", section, "estimator", estimator, "variance", variance));
    }
}
