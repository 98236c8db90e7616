package org.cacekit.output;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Results;
import org.cacekit.api.result.Sample;
import org.cacekit.api.trial.Estimator;
import org.cacekit.diagnostics.Diagnoses;
import org.cacekit.diagnostics.sensitivity.SensitivityResults;
import org.cacekit.output.support.estimate.View;
import org.cacekit.output.support.report.Html;
import org.cacekit.output.support.report.Report;
import org.cacekit.output.support.report.Robustness;
import org.jspecify.annotations.Nullable;

/** The self-contained page of {@code cacekit report}, from results that a program has computed. It is immutable. */
public final class HtmlReport {
    private final Results results;
    private final Diagnoses diagnoses;
    private final List<Estimator> estimators;
    private final List<Robustness> robustness;
    private final @Nullable String title;

    private HtmlReport(
            Results results,
            Diagnoses diagnoses,
            List<Estimator> estimators,
            List<Robustness> robustness,
            @Nullable String title) {
        this.results = results;
        this.diagnoses = diagnoses;
        this.estimators = estimators;
        this.robustness = robustness;
        this.title = title;
    }

    /**
     * Starts a report of the estimates and checks of one specification.
     *
     * @param estimators those of {@code Cacekit.estimators()}, whose assumptions the page lists
     * @throws IllegalArgumentException if the diagnoses are of other outcomes, subgroups or people
     */
    public static HtmlReport of(Results results, Diagnoses diagnoses, List<Estimator> estimators) {
        requireSame(
                results,
                diagnoses.analyses().stream().map(d -> subject(d.outcome(), d.arm(), d.subgroup(), d.sample())),
                "diagnoses");
        List<Robustness> none =
                Collections.nCopies(results.analyses().size(), Robustness.none("No sensitivity analysis was made."));
        return new HtmlReport(results, diagnoses, List.copyOf(estimators), none, null);
    }

    /**
     * Adds the curves of a sensitivity analysis.
     *
     * @throws IllegalArgumentException if it is of other outcomes, subgroups or people
     */
    public HtmlReport withSensitivity(SensitivityResults sensitivity) {
        requireSame(
                results,
                sensitivity.analyses().stream().map(analysis -> subject(analysis.baseline())),
                "sensitivity results");
        return new HtmlReport(
                results,
                diagnoses,
                estimators,
                sensitivity.analyses().stream().map(Robustness::of).toList(),
                title);
    }

    /** Replaces the title, which otherwise names the outcomes. */
    public HtmlReport withTitle(String text) {
        return new HtmlReport(results, diagnoses, estimators, robustness, text);
    }

    /** Returns the page, to be saved as UTF-8. */
    public String html() {
        Report.Part part = new Report.Part(results.provenance().specification(), diagnoses.analyses(), robustness);
        return Html.of(Report.of(View.of(results, estimators, List.of()), List.of(part), estimators, title, List.of()));
    }

    private record Subject(
            String outcome, @Nullable String arm, @Nullable String subgroup, long people) {}

    private static Subject subject(Analysis analysis) {
        return subject(analysis.outcome(), analysis.arm(), analysis.subgroup(), analysis.sample());
    }

    private static Subject subject(String outcome, @Nullable String arm, @Nullable String subgroup, Sample sample) {
        return new Subject(outcome, arm, subgroup, sample.people());
    }

    private static void requireSame(Results results, Stream<Subject> analyses, String what) {
        if (!analyses.toList()
                .equals(results.analyses().stream().map(HtmlReport::subject).toList())) {
            throw new IllegalArgumentException("The " + what
                    + " are not of the same analyses as the results. Use one table and specification for all.");
        }
    }
}
