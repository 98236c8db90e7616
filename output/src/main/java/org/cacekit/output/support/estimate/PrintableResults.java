package org.cacekit.output.support.estimate;

import java.util.List;
import java.util.Map;
import org.cacekit.output.support.Csv;
import org.cacekit.output.support.Document;
import org.cacekit.output.support.Json;
import org.cacekit.output.support.Latex;
import org.cacekit.output.support.Printable;
import org.cacekit.output.support.ResultsJson;
import org.cacekit.output.support.Sheet;
import org.cacekit.output.support.TidyRows;
import org.cacekit.output.support.WarningLines;

/**
 * The results of {@code estimate} in each format.
 *
 * @param details whether readers get everything, and not just the chosen effects
 */
public record PrintableResults(View view, boolean details, Map<String, Object> extraOptions) implements Printable {

    @Override
    public Document document() {
        Document document = new Document();
        if (view.results().analyses().size() > 1) {
            new EffectsTable(view).exhibit(EffectsTable.NARROW).addTo(document);
        } else if (!details) {
            Screen.addTo(document, view, view.results().analysis());
        }
        return withDetails(document);
    }

    @Override
    public String latex() {
        return Latex.of(new EffectsTable(view).exhibit(EffectsTable.NARROW)) + Latex.of(withDetails(new Document()));
    }

    @Override
    public List<Sheet> sheets() {
        return List.of(EffectsSheet.of(new EffectsTable(view)));
    }

    @Override
    public Json json() {
        Json json = ResultsJson.of(view.results(), extraOptions);
        return view.selected().isEmpty() ? json : json.with("selection", view.selected(), LassoPicks::json);
    }

    @Override
    public Csv csv() {
        Csv csv = new Csv(TidyRows.columns());
        TidyRows.of(view.results()).forEach(csv::row);
        return csv;
    }

    @Override
    public List<String> warnings() {
        return WarningLines.of(
                view.results().analyses(), analysis -> Notes.routine(analysis.warnings()), view.naming()::brief);
    }

    @Override
    public List<String> caveats() {
        return view.caveats().all(view.results().analyses());
    }

    @Override
    public String hint() {
        return details
                ? ""
                : "Add --details for "
                        + (view.spec().estimators().isEmpty()
                                ? "the other estimators, the strata and missing values."
                                : "missing values and the paper's standard errors.");
    }

    private Document withDetails(Document document) {
        if (details) {
            new Details(view, document).addAll();
        }
        return document;
    }
}
