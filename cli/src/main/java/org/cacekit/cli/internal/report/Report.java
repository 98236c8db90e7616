package org.cacekit.cli.internal.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.Progress;
import org.cacekit.api.result.Results;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.Estimator;
import org.cacekit.cli.internal.estimate.ResultsDocument;
import org.cacekit.cli.internal.options.AnalysisOptions;
import org.cacekit.cli.internal.output.Document;
import org.cacekit.cli.internal.output.WarningLines;
import org.cacekit.cli.internal.report.plot.RowPlot;
import org.cacekit.diagnostics.Checks;
import org.cacekit.diagnostics.Diagnosis;
import org.cacekit.diagnostics.Diagnostics;
import org.cacekit.diagnostics.sensitivity.Sensitivity;
import org.jspecify.annotations.Nullable;

/**
 * All that the page shows.
 *
 * @param chapters one for each outcome and subgroup
 * @param command the lines of the command that makes the page
 */
public record Report(
        String title, Results results, List<Chapter> chapters, List<Estimator> estimators, List<String> command) {
    static Report of(
            AnalysisOptions.Loaded loaded,
            Checks checks,
            @Nullable String title,
            List<String> command,
            Progress progress) {
        Results results = loaded.estimate(progress);
        List<Chapter> chapters = new ArrayList<>();
        for (AnalysisOptions.Loaded part : loaded.parts()) {
            Specification spec = part.specification();
            List<Diagnosis> diagnoses = new Diagnostics(part.cacekit())
                    .diagnose(part.table(), spec, checks, progress)
                    .analyses();
            List<Robustness> robustness = robustness(part, spec, progress, diagnoses.size());
            for (int i = 0; i < diagnoses.size(); i++) {
                chapters.add(new Chapter(
                        "a" + (chapters.size() + 1),
                        results.provenance(),
                        spec,
                        results.analyses().get(chapters.size()),
                        diagnoses.get(i),
                        robustness.get(i)));
            }
        }

        List<Estimator> used = loaded.cacekit().estimators().stream()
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

    /** The rest of a report stands without a sensitivity analysis, so a refusal is shown in its place. */
    private static List<Robustness> robustness(
            AnalysisOptions.Loaded loaded, Specification spec, Progress progress, int count) {
        try {
            return new Sensitivity(loaded.cacekit())
                    .analyse(loaded.table(), spec, progress).analyses().stream()
                            .map(Robustness::of)
                            .toList();
        } catch (OptionException | DataException refusal) {
            return Collections.nCopies(count, Robustness.none(String.valueOf(refusal.getMessage())));
        }
    }
}
