package org.cacekit.output.support.estimate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Results;
import org.cacekit.api.result.SubgroupTest;
import org.cacekit.api.result.Unavailable;
import org.cacekit.api.spec.Specification;
import org.cacekit.output.support.Document;
import org.cacekit.output.support.Figures;
import org.cacekit.output.support.Grid;
import org.jspecify.annotations.Nullable;

/** The results of {@code estimate} for a reader: the sample, the four main effects, and then the rest. */
public final class ResultsDocument {
    private static final Map<String, String> LABELS =
            Map.of("itt", "ITT", "cace-t", "CACE-T", "cace-tc", "CACE-TC", "always-takers", "always-takers");

    /** The main effects, in the order in which they are shown. */
    public static final List<String> MAIN = List.of("itt", "cace-t", "cace-tc", "always-takers");

    private final Document document = new Document();
    private final Specification spec;

    private ResultsDocument(Specification spec) {
        this.spec = spec;
    }

    public static Document of(Results results) {
        ResultsDocument writer = new ResultsDocument(results.provenance().specification());
        results.analyses().forEach(writer::add);
        for (String outcome : writer.spec.outcomes()) {
            writer.add(
                    outcome,
                    results.subgroupTests().stream()
                            .filter(test -> test.outcome().equals(outcome))
                            .toList());
        }
        return writer.document;
    }

    /** Names an analysis by its outcome and subgroup. */
    public static String name(Analysis analysis, Specification spec) {
        return name(analysis.outcome(), analysis.subgroup(), spec);
    }

    public static String name(String outcome, @Nullable String subgroup, Specification spec) {
        return outcome + (subgroup == null ? "" : ", where " + spec.by().orElseThrow() + " is " + subgroup);
    }

    /** Returns the name under which an estimator is shown. */
    public static String label(String id) {
        return LABELS.getOrDefault(id, id);
    }

    /** Returns a table of estimates, each with its few words. */
    public static Grid grid(List<Estimate> estimates, Specification spec) {
        List<String> header = new ArrayList<>(List.of(
                "", "Estimate", "Std. error", Figures.level(spec.settings().level()) + " interval", "p"));
        if (spec.outcomes().size() > 1) {
            header.add("Adj. p");
        }
        Grid grid = new Grid(header);
        Figures figures = figures(estimates);
        for (Estimate e : estimates) {
            List<String> cells = new ArrayList<>(List.of(
                    label(e.estimator()),
                    figures.of(e.estimate()),
                    figures.of(e.stdError()),
                    figures.interval(e.confLow(), e.confHigh()),
                    Figures.pValue(e.pValue())));
            if (e.adjustedPValue() != null) {
                cells.add(Figures.pValue(e.adjustedPValue()));
            }
            grid.row(cells, e.description());
        }
        return grid;
    }

    private void add(Analysis analysis) {
        document.title("Effects on " + name(analysis, spec));
        SampleText.addTo(document, analysis.sample(), spec);
        List<Estimate> main = those(analysis.estimates(), e -> MAIN.contains(e.estimator()));
        section("Main effects", main);
        if (!analysis.estimates().isEmpty() || !analysis.strata().isEmpty()) {
            document.paragraph(method(analysis));
        }
        section("Other estimators", those(analysis.estimates(), e -> !MAIN.contains(e.estimator())));
        section(
                "Strata: who is served",
                those(analysis.strata(), e -> e.estimator().startsWith("share-")));
        section("Strata: effects", those(analysis.strata(), e -> !e.estimator().startsWith("share-")));
        addPaperErrors(analysis.estimates());
        addUnavailable(analysis.unavailable());
    }

    private void section(String heading, List<Estimate> estimates) {
        if (!estimates.isEmpty()) {
            document.heading(heading).add(grid(estimates, spec));
        }
    }

    private String method(Analysis analysis) {
        List<Long> dfs = Stream.concat(analysis.estimates().stream(), analysis.strata().stream())
                .map(Estimate::df)
                .filter(Objects::nonNull)
                .distinct()
                .sorted()
                .toList();
        String range = dfs.isEmpty()
                ? ""
                : Figures.count(dfs.get(0)) + (dfs.size() == 1 ? "" : " to " + Figures.count(dfs.get(dfs.size() - 1)));
        return "Standard errors: " + analysis.variance() + ", over "
                + Figures.count(analysis.sample().units()) + " units. Intervals: "
                + (dfs.isEmpty()
                        ? "percentiles of " + Figures.count(spec.settings().replications()) + " samples."
                        : "t with " + range + " df.")
                + (spec.outcomes().size() > 1 ? " Adj. p is Benjamini-Hochberg across the outcomes." : "");
    }

    private void addPaperErrors(List<Estimate> estimates) {
        if (estimates.isEmpty()) {
            return;
        }
        Figures figures = figures(estimates);
        Function<@Nullable Double, String> cell = error -> error == null ? "-" : figures.of(error);
        Grid grid = new Grid("", "Estimate", "Weights estimated", "Weights known");
        estimates.forEach(e -> grid.row(
                label(e.estimator()),
                figures.of(e.estimate()),
                cell.apply(e.sandwichStdError()),
                cell.apply(e.knownWeightsStdError())));
        document.heading("Sandwich standard errors, as in Schochet (2022)").add(grid);
    }

    private void addUnavailable(List<Unavailable> unavailable) {
        Map<String, List<String>> idsByReason = new LinkedHashMap<>();
        unavailable.forEach(entry -> idsByReason
                .computeIfAbsent(entry.reason(), reason -> new ArrayList<>())
                .add(label(entry.estimator())));
        if (!idsByReason.isEmpty()) {
            document.heading("Not available")
                    .bullets(idsByReason.entrySet().stream()
                            .map(entry -> String.join(", ", entry.getValue()) + ": " + entry.getKey() + ".")
                            .toList());
        }
    }

    private void add(String outcome, List<SubgroupTest> tests) {
        if (!tests.isEmpty()) {
            Grid grid = new Grid("", "F", "df", "p");
            tests.forEach(t -> grid.row(
                    label(t.estimator()),
                    Figures.fixed(t.statistic(), 2),
                    t.numeratorDf() + " and " + Figures.count(t.denominatorDf()),
                    Figures.pValue(t.pValue())));
            document.title("Do the effects on " + outcome + " differ by "
                            + spec.by().orElseThrow() + "?")
                    .paragraph("A small p is evidence that they do.")
                    .add(grid);
        }
    }

    private static Figures figures(List<Estimate> estimates) {
        return Figures.showing(
                estimates.stream().mapToDouble(Estimate::stdError).min().orElse(0));
    }

    private static List<Estimate> those(List<Estimate> estimates, Predicate<Estimate> test) {
        return estimates.stream().filter(test).toList();
    }
}
