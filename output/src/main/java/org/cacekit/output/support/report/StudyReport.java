package org.cacekit.output.support.report;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cacekit.api.result.Provenance;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.trial.Estimator;
import org.cacekit.output.support.Grid;
import org.cacekit.output.support.estimate.Caveats;
import org.cacekit.output.support.estimate.PlanFile;
import org.jspecify.annotations.Nullable;

/**
 * One page, with one table or with all those of a study.
 *
 * @param title null for the default
 * @param command the lines of the command that makes the page; none if a program made it
 */
public record StudyReport(@Nullable String title, List<Report> reports, List<String> command) {
    public StudyReport {
        List<Report> given = List.copyOf(reports);
        if (given.isEmpty()) {
            throw new IllegalArgumentException("A study needs a table.");
        }
        reports = given.size() == 1
                ? given
                : IntStream.range(0, given.size())
                        .mapToObj(i -> given.get(i).withIds("t" + (i + 1)))
                        .toList();
    }

    public String heading() {
        return title != null
                ? title
                : reports.size() == 1 ? reports.get(0).table().title() : "Results of the study";
    }

    /** Tells whether the page is about one analysis, and so needs no table across analyses and no chapters. */
    public boolean isSingle() {
        return reports.size() == 1
                && reports.get(0).table().isOneRun()
                && reports.get(0).table().rows().size() == 1;
    }

    public boolean hasReceipt() {
        return reports.stream().anyMatch(Report::hasReceipt);
    }

    public List<Chapter> chapters() {
        return reports.stream().flatMap(report -> report.chapters().stream()).toList();
    }

    /** Returns what goes before a name or a sentence of one table, where there are several. */
    public String prefix(Report report) {
        return reports.size() == 1 ? "" : "Table " + number(report) + ". ";
    }

    /** Returns a table's number, or nothing if it is the only one. */
    public String number(Report report) {
        return reports.size() == 1 ? "" : String.valueOf(reports.indexOf(report) + 1);
    }

    /** Says how much the page holds. */
    public String size() {
        int rows = reports.stream()
                .mapToInt(report -> report.table().rows().size())
                .sum();
        return rows == 1
                ? "one analysis"
                : rows + " analyses" + (reports.size() > 1 ? " in " + reports.size() + " tables" : "")
                        + ", each on its own sample";
    }

    public List<String> caveats() {
        return lines(Report::caveats);
    }

    /** Returns the caveats on the numbers of the summary. */
    public List<String> leadingCaveats() {
        return lines(report -> report.exhibit().caveats());
    }

    public List<String> warnings() {
        return lines(Report::warnings);
    }

    /** Says what the list of caveats comes to. */
    public String verdict() {
        List<String> skipped = lines(report -> Caveats.skipped(report.table()));
        if (!skipped.isEmpty()) {
            return String.join(" ", skipped);
        }
        return caveats().isEmpty()
                ? "The checks doubt no estimate. They cannot confirm the assumptions."
                : "Each doubted estimate carries a dagger (†) wherever it is shown.";
    }

    /** Returns every assumption of the estimators shown, each once. */
    public List<String> assumptions() {
        return estimators().stream()
                .flatMap(estimator -> estimator.assumptions().stream())
                .distinct()
                .toList();
    }

    /** Returns a table of the assumptions that each estimator needs, by their numbers. */
    public Grid needs() {
        List<String> all = assumptions();
        Grid grid = new Grid("Estimator", "Assumptions");
        for (Estimator estimator : estimators()) {
            List<String> numbers = estimator.assumptions().stream()
                    .map(text -> all.indexOf(text) + 1)
                    .sorted()
                    .map(String::valueOf)
                    .toList();
            grid.row(
                    List.of(estimator.label(), numbers.isEmpty() ? "none stated" : String.join(", ", numbers)),
                    estimator.description());
        }
        return grid;
    }

    /** Returns the options that change what the estimators assume. */
    public List<String> departures() {
        return lines(report -> report.methods().departures());
    }

    public List<PlanFile> plans() {
        return reports.stream()
                .flatMap(report -> report.table().plan().stream())
                .distinct()
                .toList();
    }

    public List<Provenance.InputHash> inputs() {
        return reports.stream()
                .flatMap(report -> report.table().inputs().stream())
                .distinct()
                .toList();
    }

    public List<Provenance> provenances() {
        return reports.stream()
                .flatMap(report -> report.table().views().stream())
                .map(view -> view.results().provenance())
                .toList();
    }

    /** Names the version, and each way in which it was set to compute. */
    public List<String> software() {
        return provenances().stream()
                .map(made -> {
                    Settings settings = made.specification().settings();
                    return "cacekit " + made.version()
                            + settings.backend().map(id -> ", backend " + id).orElse("") + ", solver "
                            + settings.solver() + ", seed " + settings.seed();
                })
                .distinct()
                .toList();
    }

    private List<Estimator> estimators() {
        Map<String, Estimator> byId = new LinkedHashMap<>();
        reports.forEach(
                report -> report.estimators().forEach(estimator -> byId.putIfAbsent(estimator.id(), estimator)));
        return byId.values().stream()
                .sorted(Comparator.comparingInt(Estimator::rank))
                .toList();
    }

    private List<String> lines(Function<Report, List<String>> lines) {
        return reports.stream()
                .flatMap(report -> lines.apply(report).stream().map(line -> prefix(report) + line))
                .toList();
    }
}
