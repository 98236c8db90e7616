package org.cacekit.output.support;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Results;
import org.cacekit.api.result.SubgroupTest;
import org.cacekit.api.result.Unavailable;
import org.jspecify.annotations.Nullable;

/** Results as one flat table, for CSV and for Spark. Columns may be added but never changed. */
public final class TidyRows {
    /** The columns as SQL declares them. */
    public static final String SCHEMA = """
            outcome string, subgroup string, section string, estimator string, estimate double, std_error double,
            df long, statistic double, p_value double, conf_low double, conf_high double, p_adjusted double,
            std_error_sandwich double, std_error_known_weights double, df_numerator long, variance string,
            people long, units long, reason string, control_mean double, df_exact double, scale string,
            null_value double, arm string, outcome_label string, caveats string, shortcut boolean, label string,
            effect_size double, missing_information double, adjustment string""";

    private TidyRows() {}

    public static String[] columns() {
        return Arrays.stream(SCHEMA.split(",", -1))
                .map(column -> column.strip().split(" ", -1)[0])
                .toArray(String[]::new);
    }

    /** Returns a row for each estimate, unavailable estimator and subgroup test, with null where a column does not apply. */
    public static List<@Nullable Object[]> of(Results results) {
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
        results.subgroupTests().forEach(test -> rows.add(row(test, ResultsJson.label(test, results))));
        Map<String, String> labels = results.provenance().labels().columns();
        rows.forEach(row -> row.put("outcome_label", labels.get(String.valueOf(row.get("outcome")))));
        String[] columns = columns();
        return rows.stream()
                .<@Nullable Object[]>map(
                        row -> Arrays.stream(columns).map(row::get).toArray())
                .toList();
    }

    private static Map<String, @Nullable Object> row(Analysis analysis, String section, String estimator) {
        Map<String, @Nullable Object> row = row(analysis.outcome(), section, estimator, analysis.variance());
        row.put("subgroup", analysis.subgroup());
        row.put("arm", analysis.arm());
        row.put("label", analysis.label());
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
        row.put("control_mean", estimate.controlMean());
        row.put("df_exact", estimate.exactDf());
        row.put("scale", estimate.scale().name().toLowerCase(Locale.ROOT));
        row.put("null_value", estimate.nullValue());
        row.put("caveats", estimate.caveats().isEmpty() ? null : String.join(" ", estimate.caveats()));
        row.put("shortcut", estimate.shortcut());
        row.put("effect_size", estimate.effectSize());
        row.put("missing_information", estimate.missingInformation());
        row.put("adjustment", ResultsJson.adjustment(analysis));
        if (estimate.people() > 0) {
            row.put("people", estimate.people());
        }
        return row;
    }

    private static Map<String, @Nullable Object> row(SubgroupTest test, @Nullable String label) {
        Map<String, @Nullable Object> row = row(test.outcome(), "subgroup_tests", test.estimator(), test.variance());
        row.put("df", test.denominatorDf());
        row.put("df_exact", test.exactDf());
        row.put("arm", test.arm());
        row.put("label", label);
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
