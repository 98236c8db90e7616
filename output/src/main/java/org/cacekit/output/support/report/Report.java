package org.cacekit.output.support.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cacekit.api.result.Results;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.Estimator;
import org.cacekit.diagnostics.Diagnosis;
import org.cacekit.output.support.Document;
import org.cacekit.output.support.WarningLines;
import org.cacekit.output.support.Words;
import org.cacekit.output.support.estimate.ResultsDocument;
import org.cacekit.output.support.report.plot.RowPlot;
import org.jspecify.annotations.Nullable;

/**
 * All that the page shows.
 *
 * @param chapters one for each outcome and subgroup
 * @param command the lines of the command that makes the page
 */
public record Report(
        String title, Results results, List<Chapter> chapters, List<Estimator> estimators, List<String> command) {
    /** The checks and sensitivity curves of some outcomes that share their covariates, one of each for an analysis. */
    public record Part(Specification spec, List<Diagnosis> diagnoses, List<Robustness> robustness) {}

    /** Joins the estimates with the parts, which hold the same analyses in the same order. */
    public static Report of(
            Results results, List<Part> parts, List<Estimator> known, @Nullable String title, List<String> command) {
        List<Chapter> chapters = new ArrayList<>();
        for (Part part : parts) {
            for (int i = 0; i < part.diagnoses().size(); i++) {
                chapters.add(new Chapter(
                        "a" + (chapters.size() + 1),
                        results.provenance(),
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
        return new Report(
                title != null
                        ? title
                        : "Effects on "
                                + Words.list(
                                        results.provenance().specification().outcomes()),
                results,
                chapters,
                used,
                command);
    }

    public Specification spec() {
        return results.provenance().specification();
    }

    public boolean isSingle() {
        return chapters.size() == 1;
    }

    public List<String> warnings() {
        return WarningLines.of(chapters, Chapter::warnings, Chapter::name);
    }

    public Methods methods() {
        return new Methods(this);
    }

    /** Returns the main effects of one outcome, with its subgroups side by side. */
    public Optional<RowPlot> overview(String outcome) {
        return Forest.across(chapters.stream()
                .filter(chapter -> chapter.analysis().outcome().equals(outcome))
                .toList());
    }

    public Document subgroupTests(String outcome) {
        return ResultsDocument.of(new Results(
                results.provenance(),
                List.of(),
                results.subgroupTests().stream()
                        .filter(test -> test.outcome().equals(outcome))
                        .toList()));
    }
}
