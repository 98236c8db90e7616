package org.cacekit.output;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cacekit.api.result.Adjustment;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Results;
import org.cacekit.api.result.Sample;
import org.cacekit.api.result.Statistic;
import org.cacekit.api.trial.Estimator;
import org.cacekit.diagnostics.Diagnoses;
import org.cacekit.diagnostics.sensitivity.SensitivityResults;
import org.cacekit.output.support.estimate.PlanFile;
import org.cacekit.output.support.estimate.ResultsTable;
import org.cacekit.output.support.estimate.TableChoices;
import org.cacekit.output.support.estimate.View;
import org.cacekit.output.support.report.Html;
import org.cacekit.output.support.report.Report;
import org.cacekit.output.support.report.Robustness;
import org.cacekit.output.support.report.StudyReport;
import org.jspecify.annotations.Nullable;

/** The self-contained page of {@code cacekit report}, from results that a program has computed. It is immutable. */
public final class HtmlReport {
    /** One table, with a part for each of its results that has an estimate. */
    private record Contents(
            List<Results> results, List<Report.Part> parts, List<Estimator> estimators, TableChoices choices) {
        Contents with(TableChoices others) {
            return new Contents(results, parts, estimators, others);
        }

        Report report(@Nullable PlanFile plan) {
            List<View> views = results.stream()
                    .map(each -> View.of(each, estimators, List.of()))
                    .toList();
            return Report.of(ResultsTable.of(views, choices, plan), parts, estimators, List.of());
        }
    }

    private final List<Contents> tables;
    private final @Nullable String studyTitle;
    private final @Nullable PlanFile plan;

    private HtmlReport(List<Contents> tables, @Nullable String studyTitle, @Nullable PlanFile plan) {
        this.tables = tables;
        this.studyTitle = studyTitle;
        this.plan = plan;
    }

    /**
     * Starts a report of the estimates and checks of one specification.
     *
     * @param estimators those of {@code Cacekit.estimators()}, whose assumptions the page lists
     * @throws IllegalArgumentException if the diagnoses are of other outcomes, subgroups or people
     */
    public static HtmlReport of(Results results, Diagnoses diagnoses, List<Estimator> estimators) {
        return of(List.of(results), List.of(diagnoses), estimators);
    }

    /**
     * Starts a report of one table of several specifications.
     *
     * @param diagnoses one for each of the results in order, but none for {@link Results#withoutEstimates}
     * @throws IllegalArgumentException if the diagnoses are of other outcomes, subgroups or people
     */
    public static HtmlReport of(List<Results> table, List<Diagnoses> diagnoses, List<Estimator> estimators) {
        requireSame(
                table,
                diagnoses.stream()
                        .map(each -> each.analyses().stream()
                                .map(d -> subject(d.outcome(), d.arm(), d.subgroup(), d.sample()))),
                "diagnoses");
        Robustness none = Robustness.none("No sensitivity analysis was made.");
        List<Results> estimated = estimated(table);
        List<Report.Part> parts = IntStream.range(0, estimated.size())
                .mapToObj(i -> new Report.Part(
                        estimated.get(i).provenance().specification(),
                        diagnoses.get(i).analyses(),
                        Collections.nCopies(diagnoses.get(i).analyses().size(), none)))
                .toList();
        return new HtmlReport(
                List.of(new Contents(List.copyOf(table), parts, List.copyOf(estimators), TableChoices.DEFAULT)),
                null,
                null);
    }

    /** Puts the tables of several reports on one page. Each keeps its title and choices, and the first plan is the study's. */
    public static HtmlReport ofStudy(String title, List<HtmlReport> tables) {
        return new HtmlReport(
                tables.stream().flatMap(report -> report.tables.stream()).toList(),
                title,
                tables.stream()
                        .map(report -> report.plan)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null));
    }

    /**
     * Adds the curves of a sensitivity analysis.
     *
     * @throws IllegalArgumentException if it is of other outcomes, subgroups or people
     */
    public HtmlReport withSensitivity(SensitivityResults sensitivity) {
        return withSensitivity(List.of(sensitivity));
    }

    /** Does the same for several specifications, in the order of their diagnoses. */
    public HtmlReport withSensitivity(List<SensitivityResults> sensitivity) {
        requireSame(
                tables.stream().flatMap(table -> table.results().stream()).toList(),
                sensitivity.stream()
                        .map(each -> each.analyses().stream().map(analysis -> subject(analysis.baseline()))),
                "sensitivity results");
        Iterator<SensitivityResults> curves = sensitivity.iterator();
        return changed(table -> new Contents(
                table.results(),
                table.parts().stream()
                        .map(part -> new Report.Part(
                                part.spec(),
                                part.diagnoses(),
                                curves.next().analyses().stream()
                                        .map(Robustness::of)
                                        .toList()))
                        .toList(),
                table.estimators(),
                table.choices()));
    }

    /** Replaces the title, which otherwise names the outcomes. */
    public HtmlReport withTitle(String text) {
        return studyTitle != null
                ? new HtmlReport(tables, text, plan)
                : changed(table -> table.with(table.choices().withTitle(text)));
    }

    /** Adjusts the p-values anew within each table, as {@code --adjust} does. */
    public HtmlReport withAdjustment(Adjustment adjustment) {
        return changed(table -> table.with(table.choices().withAdjustment(adjustment)));
    }

    /** Chooses what each table gives under its estimates, as {@code --show} does. */
    public HtmlReport showing(Statistic... statistics) {
        return changed(table -> table.with(table.choices().showing(List.of(statistics))));
    }

    /** Records the plan that the results came from, by the name and the SHA-256 of its file. */
    public HtmlReport withPlan(String name, String sha256) {
        return new HtmlReport(tables, studyTitle, new PlanFile(name, sha256));
    }

    /** Returns the page, to be saved as UTF-8. */
    public String html() {
        return Html.of(new StudyReport(
                studyTitle, tables.stream().map(table -> table.report(plan)).toList(), List.of()));
    }

    private HtmlReport changed(UnaryOperator<Contents> change) {
        return new HtmlReport(tables.stream().map(change).toList(), studyTitle, plan);
    }

    private static List<Results> estimated(List<Results> table) {
        return table.stream()
                .filter(results -> results.analyses().stream().anyMatch(Analysis::hasEstimates))
                .toList();
    }

    private record Subject(
            String outcome, @Nullable String arm, @Nullable String subgroup, long people) {}

    private static Subject subject(Analysis analysis) {
        return subject(analysis.outcome(), analysis.arm(), analysis.subgroup(), analysis.sample());
    }

    private static Subject subject(String outcome, @Nullable String arm, @Nullable String subgroup, Sample sample) {
        return new Subject(outcome, arm, subgroup, sample.people());
    }

    private static void requireSame(List<Results> table, Stream<Stream<Subject>> others, String what) {
        if (!others.map(Stream::toList)
                .toList()
                .equals(estimated(table).stream()
                        .map(results -> results.analyses().stream()
                                .map(HtmlReport::subject)
                                .toList())
                        .toList())) {
            throw new IllegalArgumentException("The " + what
                    + " are not of the same analyses as the results. Use one table and specification for all.");
        }
    }
}
