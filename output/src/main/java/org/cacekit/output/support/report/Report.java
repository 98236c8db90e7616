package org.cacekit.output.support.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cacekit.api.result.Results;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.Estimator;
import org.cacekit.diagnostics.Diagnosis;
import org.cacekit.output.support.Document;
import org.cacekit.output.support.Exhibit;
import org.cacekit.output.support.WarningLines;
import org.cacekit.output.support.Words;
import org.cacekit.output.support.estimate.Details;
import org.cacekit.output.support.estimate.Effect;
import org.cacekit.output.support.estimate.EffectsTable;
import org.cacekit.output.support.estimate.View;
import org.cacekit.output.support.report.plot.RowPlot;
import org.jspecify.annotations.Nullable;

/**
 * All that the page shows.
 *
 * @param chapters one for each outcome and subgroup
 * @param command the lines of the command that makes the page; none if a program made it
 */
public record Report(
        String title, View view, List<Chapter> chapters, List<Estimator> estimators, List<String> command) {
    private static final int LONGEST_TITLE = 60;

    /** The characters of figures that fit across a printed page. */
    private static final int TABLE_WIDTH = 96;

    /** The checks and sensitivity curves of some outcomes that share their covariates, one of each for an analysis. */
    public record Part(Specification spec, List<Diagnosis> diagnoses, List<Robustness> robustness) {}

    /** Joins the estimates with the parts, which hold the same analyses in the same order. */
    public static Report of(
            View view, List<Part> parts, List<Estimator> known, @Nullable String title, List<String> command) {
        Results results = view.results();
        List<Chapter> chapters = new ArrayList<>();
        for (Part part : parts) {
            for (int i = 0; i < part.diagnoses().size(); i++) {
                chapters.add(new Chapter(
                        "a" + (chapters.size() + 1),
                        view,
                        part.spec(),
                        results.analyses().get(chapters.size()),
                        part.diagnoses().get(i),
                        part.robustness().get(i)));
            }
        }
        List<Estimator> used = known.stream()
                .filter(estimator -> results.analyses().stream()
                        .anyMatch(analysis -> analysis.find(estimator.id()).isPresent()))
                .toList();
        List<String> outcomes =
                view.spec().outcomes().stream().map(view.naming()::column).toList();
        String subject = outcomes.size() > 1 && Words.list(outcomes).length() > LONGEST_TITLE
                ? Words.count(outcomes.size(), "outcome")
                : Words.list(outcomes);
        return new Report(title != null ? title : "Effects on " + subject, view, chapters, used, command);
    }

    public Specification spec() {
        return view.spec();
    }

    public boolean isSingle() {
        return chapters.size() == 1;
    }

    /** Returns the caveats on all estimates, which the page's tables show. */
    public List<String> caveats() {
        return view.caveats()
                .under(
                        view.results().analyses(),
                        analysis -> Effect.of(Stream.concat(analysis.estimates().stream(), analysis.strata().stream())
                                .toList()));
    }

    public List<String> warnings() {
        return WarningLines.of(
                chapters, Chapter::warnings, chapter -> view.naming().brief(chapter.analysis()));
    }

    public Methods methods() {
        return new Methods(this);
    }

    public Exhibit table() {
        return new EffectsTable(view).exhibit(TABLE_WIDTH);
    }

    /** Returns the main effects of all analyses, side by side. */
    public Optional<RowPlot> overview() {
        return Forest.across(chapters);
    }

    public Document subgroupTests() {
        Details details = new Details(view, new Document());
        spec().outcomes().forEach(details::addSubgroupTests);
        return details.document();
    }
}
