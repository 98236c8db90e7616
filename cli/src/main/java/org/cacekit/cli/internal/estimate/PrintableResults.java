package org.cacekit.cli.internal.estimate;

import java.util.List;
import java.util.Map;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Results;
import org.cacekit.cli.internal.output.Csv;
import org.cacekit.cli.internal.output.Document;
import org.cacekit.cli.internal.output.Printable;
import org.cacekit.cli.internal.output.WarningLines;
import org.cacekit.output.support.Json;
import org.cacekit.output.support.ResultsJson;
import org.cacekit.output.support.TidyRows;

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
        Csv csv = new Csv(TidyRows.columns());
        TidyRows.of(results).forEach(csv::row);

        return csv;
    }

    @Override
    public List<String> warnings() {
        return WarningLines.of(
                results.analyses(),
                Analysis::warnings,
                analysis -> ResultsDocument.name(analysis, results.provenance().specification()));
    }
}
