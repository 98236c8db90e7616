package org.cacekit.cli.internal.estimate;

import java.util.List;
import java.util.Map;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Results;
import org.cacekit.cli.internal.output.Csv;
import org.cacekit.cli.internal.output.Document;
import org.cacekit.cli.internal.output.Printable;
import org.cacekit.cli.internal.output.WarningLines;
import org.cacekit.estimators.internal.command.Json;
import org.cacekit.estimators.internal.command.ResultsJson;

/** The results of {@code estimate} in each format. */
public record PrintableResults(Results results, Map<String, Object> extraOptions) implements Printable {
    @Override
    public Document document() {
        return ResultsDocument.of(results);
    }

    @Override
    public Json json() {
        return ResultsJson.of(results, extraOptions);
    }

    @Override
    public Csv csv() {
        Csv csv = new Csv(
                "outcome",
                "subgroup",
                "section",
                "estimator",
                "estimate",
                "std_error",
                "df",
                "statistic",
                "p_value",
                "conf_low",
                "conf_high",
                "p_adjusted",
                "std_error_sandwich",
                "std_error_known_weights",
                "df_numerator",
                "variance",
                "people",
                "units",
                "reason");
        for (Analysis a : results.analyses()) {
            a.estimates().forEach(estimate -> addRow(csv, a, "estimates", estimate));
            a.strata().forEach(estimate -> addRow(csv, a, "strata", estimate));
            a.unavailable()
                    .forEach(u -> csv.row(
                            a.outcome(),
                            a.subgroup(),
                            "unavailable",
                            u.estimator(),
                            null,
                            null,
                            null,
                            null,
                            null,
                            null,
                            null,
                            null,
                            null,
                            null,
                            null,
                            a.variance(),
                            a.sample().people(),
                            a.sample().units(),
                            u.reason()));
        }
        results.subgroupTests()
                .forEach(t -> csv.row(
                        t.outcome(),
                        null,
                        "subgroup_tests",
                        t.estimator(),
                        null,
                        null,
                        t.denominatorDf(),
                        t.statistic(),
                        t.pValue(),
                        null,
                        null,
                        null,
                        null,
                        null,
                        t.numeratorDf(),
                        t.variance(),
                        null,
                        null,
                        null));
        return csv;
    }

    @Override
    public List<String> warnings() {
        return WarningLines.of(
                results.analyses(),
                Analysis::warnings,
                analysis -> ResultsDocument.name(analysis, results.provenance().specification()));
    }

    private static void addRow(Csv csv, Analysis a, String section, Estimate e) {
        csv.row(
                a.outcome(),
                a.subgroup(),
                section,
                e.estimator(),
                e.estimate(),
                e.stdError(),
                e.df(),
                e.statistic(),
                e.pValue(),
                e.confLow(),
                e.confHigh(),
                e.adjustedPValue(),
                e.sandwichStdError(),
                e.knownWeightsStdError(),
                null,
                a.variance(),
                a.sample().people(),
                a.sample().units(),
                null);
    }
}
