package org.cacekit.output.support.estimate;

import java.util.List;
import java.util.Map;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Results;
import org.cacekit.output.support.Csv;
import org.cacekit.output.support.Document;
import org.cacekit.output.support.Json;
import org.cacekit.output.support.Printable;
import org.cacekit.output.support.ResultsJson;
import org.cacekit.output.support.TidyRows;
import org.cacekit.output.support.WarningLines;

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
