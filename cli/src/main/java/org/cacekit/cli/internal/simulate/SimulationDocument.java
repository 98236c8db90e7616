package org.cacekit.cli.internal.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.cacekit.api.spec.Scale;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.common.Names;
import org.cacekit.output.support.Document;
import org.cacekit.output.support.Figures;
import org.cacekit.output.support.Grid;
import org.cacekit.verification.simulation.Measure;
import org.cacekit.verification.simulation.Performance;
import org.cacekit.verification.simulation.Scenario;
import org.jspecify.annotations.Nullable;

/** A simulation's results for people to read. */
record SimulationDocument(Scenario scenario, Specification spec, int replications) {
    private static final String NONE = "-";

    Document of(List<Performance> results) {
        Settings settings = spec.settings();
        Document document = new Document()
                .title("Simulation of " + Figures.count(replications) + " trials")
                .paragraph("Design: that of the paper's table 2" + changes() + ". Receipt covariates: "
                        + Term.format(spec.receiptCovariatesTreatment()) + ". Variance: " + settings.variance()
                        + ", with "
                        + Figures.level(settings.level()) + " intervals. " + assumptions() + "Seed: " + settings.seed()
                        + ".");
        for (boolean covariates : List.of(false, true)) {
            List<Performance> rows = results.stream()
                    .filter(row -> row.covariates() == covariates)
                    .toList();
            if (!rows.isEmpty()) {
                document.heading(
                                covariates
                                        ? "With outcome covariates " + Term.format(spec.covariates())
                                        : "Without outcome covariates")
                        .add(grid(rows));
                addCaveats(document, rows);
                if (rows.stream().anyMatch(row -> row.equalEffects() != null)) {
                    document.add(subgroupTests(rows));
                }
            }
        }
        return document.paragraph(
                "SD is the true standard error and SE the mean estimated one. Cover and power are the percentages of intervals"
                        + " that hold the truth and that exclude "
                        + (spec.scale() == Scale.RATIO ? "1. SD and SE are those of the ratio's logarithm" : "0")
                        + ". Monte Carlo errors are in brackets, in units of the last digit. "
                        + (results.stream().allMatch(row -> row.failures() == 0)
                                ? "No fit failed."
                                : "Failed fits are left out of the figures."));
    }

    /** Names the options that differ from their defaults. */
    private String changes() {
        Map<String, Object> usual = ScenarioOptions.describe(Scenario.builder().build());
        Map<String, Object> options = ScenarioOptions.describe(scenario);
        options.entrySet()
                .removeIf(option -> option.getValue().equals(usual.get(option.getKey()))
                        || (!usual.containsKey(option.getKey())
                                && option.getValue().equals(0L)));
        return ", with " + (options.isEmpty() ? "80 clusters" : typed(options));
    }

    private static String typed(Map<String, Object> options) {
        List<String> words = new ArrayList<>();
        options.forEach((name, value) -> {
            for (Object one : value instanceof List<?> repeated ? repeated : List.of(value)) {
                words.add("--" + name + (one instanceof Boolean ? "" : " " + one));
            }
        });
        return String.join(" ", words);
    }

    private String assumptions() {
        Map<String, Object> departures = FitOptions.departures(spec);
        return (departures.isEmpty() ? "" : "Analysed with " + typed(departures) + ". ")
                + (spec.equalClusters() ? "Clusters count equally. " : "")
                + (spec.delta1() == 0 && spec.delta0() == 0
                        ? ""
                        : "Assumed delta1: " + Names.number(spec.delta1()) + ", delta0: " + Names.number(spec.delta0())
                                + ". ");
    }

    private static Grid grid(List<Performance> rows) {
        Grid grid = new Grid("estimator", "truth", "mean", "SD", "SE", "cover", "power");
        for (Performance row : rows) {
            Double truth = row.truth();
            grid.row(
                    List.of(
                            row.estimator(),
                            truth == null ? NONE : Figures.fixed(truth, 3),
                            withError(row.mean(), 1, 3),
                            withError(row.sd(), 1, 3),
                            withError(row.meanSe(), 1, 3),
                            withError(row.coverage(), 100, 1),
                            withError(row.power(), 100, 1)),
                    row.failures() == 0 ? "" : "failed fits: " + Figures.count(row.failures()));
        }
        return grid;
    }

    private static void addCaveats(Document document, List<Performance> rows) {
        Grid grid = new Grid("caveats", "% of trials");
        for (Performance row : rows) {
            Performance.CaveatRates rates = Objects.requireNonNull(row.caveats());
            if (grid.rows().isEmpty()) {
                grid.row("on any estimate", withError(rates.anyDoubted(), 100, 1));
            }
            if (!rates.byCode().isEmpty()) {
                grid.row(
                        List.of("on " + row.estimator(), withError(rates.doubted(), 100, 1)),
                        rates.byCode().entrySet().stream()
                                .map(rate -> rate.getKey() + " "
                                        + Figures.percent(rate.getValue().value()))
                                .collect(Collectors.joining(", ")));
            }
        }
        document.add(grid);
    }

    private static Grid subgroupTests(List<Performance> rows) {
        Grid grid = new Grid("equal effects in subgroups", "% rejected", "failed");
        for (Performance row : rows) {
            Performance.EqualEffects test = row.equalEffects();
            if (test != null) {
                grid.row(row.estimator(), withError(test.rejection(), 100, 1), Figures.count(test.failures()));
            }
        }
        return grid;
    }

    /** Writes 0.248 with an error of 0.003 as 0.248(3). */
    private static String withError(@Nullable Measure measure, double scale, int decimals) {
        return measure == null
                ? NONE
                : Figures.fixed(scale * measure.value(), decimals) + "("
                        + Math.round(scale * measure.mcError() * Math.pow(10, decimals)) + ")";
    }
}
