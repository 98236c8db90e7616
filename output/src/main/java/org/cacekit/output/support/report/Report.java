package org.cacekit.output.support.report;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.Estimator;
import org.cacekit.diagnostics.Diagnosis;
import org.cacekit.output.support.Document;
import org.cacekit.output.support.Exhibit;
import org.cacekit.output.support.WarningLines;
import org.cacekit.output.support.diagnose.DiagnosisText;
import org.cacekit.output.support.estimate.Caveats;
import org.cacekit.output.support.estimate.Details;
import org.cacekit.output.support.estimate.Effect;
import org.cacekit.output.support.estimate.EffectsTable;
import org.cacekit.output.support.estimate.ResultsTable;
import org.cacekit.output.support.report.plot.RowPlot;

/**
 * All that a page shows of one table.
 *
 * @param chapters one for each row, but for those of a specification that gave no estimate
 * @param estimators those that gave an estimate
 * @param command the lines of the command that makes the page; none if a program made it
 */
public record Report(ResultsTable table, List<Chapter> chapters, List<Estimator> estimators, List<String> command) {
    /** The characters that fit across a printed page. */
    private static final int TABLE_WIDTH = 112;

    /** The checks and sensitivity curves of some outcomes that share their covariates, one of each for an analysis. */
    public record Part(Specification spec, List<Diagnosis> diagnoses, List<Robustness> robustness) {}

    /** Joins the rows with the parts, which hold the same analyses in order, but none of a view without estimates. */
    public static Report of(ResultsTable table, List<Part> parts, List<Estimator> known, List<String> command) {
        Iterator<ResultsTable.Row> rows =
                table.rows().stream().filter(row -> row.view().hasEstimates()).iterator();
        List<Chapter> chapters = new ArrayList<>();
        for (Part part : parts) {
            for (int i = 0; i < part.diagnoses().size(); i++) {
                chapters.add(new Chapter(
                        "a" + (chapters.size() + 1),
                        rows.next(),
                        part.spec(),
                        part.diagnoses().get(i),
                        part.robustness().get(i)));
            }
        }
        List<Estimator> used = known.stream()
                .filter(estimator -> chapters.stream()
                        .anyMatch(chapter ->
                                chapter.analysis().find(estimator.id()).isPresent()))
                .toList();
        return new Report(table, chapters, used, command);
    }

    /** Returns this report with a prefix to its chapters' ids, for a page that holds others too. */
    Report withIds(String prefix) {
        return new Report(
                table,
                chapters.stream()
                        .map(c -> new Chapter(prefix + c.id(), c.row(), c.spec(), c.diagnosis(), c.robustness()))
                        .toList(),
                estimators,
                command);
    }

    public boolean hasReceipt() {
        return table.views().stream().anyMatch(view -> view.spec().hasReceipt());
    }

    /** Returns the caveats on all estimates, which the page's tables show. */
    public List<String> caveats() {
        return Caveats.under(table, row -> Effect.all(row.analysis()));
    }

    /** Returns what a terminal is told of the caveats. */
    public List<String> caveatLines() {
        return Caveats.all(table);
    }

    public List<String> warnings() {
        return WarningLines.of(
                chapters, Chapter::warnings, chapter -> chapter.row().brief());
    }

    public Methods methods() {
        return new Methods(this);
    }

    public Exhibit exhibit() {
        return new EffectsTable(table).exhibit(TABLE_WIDTH);
    }

    /** Returns the main effects of all analyses, side by side. */
    public List<RowPlot> overview() {
        return Forest.across(chapters, table.hasSeveralSubjects());
    }

    /** Returns every table of a chapter's estimates and diagnostics. */
    public Document tables(Chapter chapter) {
        Document document = new Document();
        new Details(table, document).addEstimates(chapter.row());
        new DiagnosisText(chapter.diagnosis(), chapter.naming()).addTo(document);
        return document;
    }

    public Document subgroupTests() {
        Details details = new Details(table, new Document());
        details.addSubgroupTests();
        return details.document();
    }
}
