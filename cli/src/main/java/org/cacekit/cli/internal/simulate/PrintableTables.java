package org.cacekit.cli.internal.simulate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.cacekit.output.support.Csv;
import org.cacekit.output.support.Document;
import org.cacekit.output.support.Figures;
import org.cacekit.output.support.Grid;
import org.cacekit.output.support.Json;
import org.cacekit.output.support.Printable;
import org.cacekit.output.support.ResultsJson;
import org.cacekit.verification.support.Panel;
import org.cacekit.verification.support.PaperTables;
import org.cacekit.verification.support.PaperTables.Cell;
import org.cacekit.verification.support.PaperTables.Compared;
import org.cacekit.verification.support.PaperTables.Row;
import org.cacekit.verification.support.PaperTables.Verdict;
import org.jspecify.annotations.Nullable;

/** The results of {@code simulate --paper-tables}. */
record PrintableTables(List<Compared> panels, int replications, Json provenance) implements Printable {
    long count(Verdict verdict) {
        return rows().flatMap(row -> row.cells().stream())
                .filter(cell -> cell.verdict() == verdict)
                .count();
    }

    @Override
    public Document document() {
        Document document = new Document()
                .title("The simulation tables of Schochet (2022)")
                .paragraph(
                        "Each cell is ours/the paper's, in thousandths; ours are from " + Figures.count(replications)
                                + " trials. SD is the true standard error, SE the mean sandwich one, and known the same with the weights taken as known.");
        for (Compared compared : panels) {
            Grid grid = new Grid("estimator", "truth", "mean", "SD", "SE", "known", "cover");
            for (Row row : compared.rows()) {
                grid.row(
                        Stream.concat(
                                        Stream.of(row.performance().estimator()),
                                        row.cells().stream().map(PrintableTables::text))
                                .toList(),
                        "");
            }
            document.heading(heading(compared.panel())).add(grid);
        }
        return document.heading("Summary")
                .paragraph(count(Verdict.AGREES) + " cells agree, " + count(Verdict.EXPLAINED) + " are explained (~), "
                        + count(Verdict.KNOWN_GAP) + " show a known gap (!) and " + count(Verdict.DIFFERS)
                        + " differ (*). Failed fits: " + failures() + ".")
                .bullets(
                        List.of(
                                "A cell differs if it is more than " + PaperTables.LIMIT
                                        + " combined Monte Carlo errors from the paper's, or if it is a mean that far from the truth.",
                                "~ The paper's SE for the ratio takes the covariate adjustment twice, which also raises its coverage. What it prints under known repeats the true standard error.",
                                "! Beyond the limit. With covariates and 20 clusters the paper's SEs for always-takers are about 3% above what its formula gives, for a reason that we have not found.",
                                "The paper heads its last two panels with a control rate of .60, but their true effects are those of .50, which is run here."));
    }

    @Override
    public Json json() {
        List<Object> results = new ArrayList<>();
        for (Compared compared : panels) {
            for (Row row : compared.rows()) {
                Map<String, @Nullable Object> fields = new LinkedHashMap<>(design(compared.panel()));
                fields.putAll(PrintableSimulation.fields(row.performance()));
                fields.put(
                        "cells",
                        row.cells().stream().map(PrintableTables::fields).toList());
                results.add(fields);
            }
        }
        return ResultsJson.document()
                .with("provenance", provenance)
                .with("differing_cells", count(Verdict.DIFFERS))
                .with("results", results);
    }

    @Override
    public Csv csv() {
        List<Map<String, Object>> lines = new ArrayList<>();
        for (Compared compared : panels) {
            for (Row row : compared.rows()) {
                for (Cell cell : row.cells()) {
                    Map<String, Object> line = design(compared.panel());
                    line.put("estimator", row.performance().estimator());
                    line.putAll(fields(cell));
                    lines.add(line);
                }
            }
        }
        Csv csv = new Csv(lines.get(0).keySet().toArray(new String[0]));
        lines.forEach(line -> csv.row(line.values().toArray()));
        return csv;
    }

    @Override
    public List<String> warnings() {
        long differing = count(Verdict.DIFFERS);
        return differing == 0 ? List.of() : List.of("Cells that differ without explanation: " + differing + ".");
    }

    private Stream<Row> rows() {
        return panels.stream().flatMap(compared -> compared.rows().stream());
    }

    private int failures() {
        return rows().mapToInt(row -> row.performance().failures()).sum();
    }

    private static String heading(Panel panel) {
        return String.format(
                Locale.ROOT,
                "Table %s: %d clusters, rates %.1f/%.1f, strengths %.2f/%.2f%s",
                panel.table(),
                panel.clusters(),
                panel.rateTreatment(),
                panel.rateControl(),
                panel.strengthTreatment(),
                panel.strengthControl(),
                panel.covariates() ? "" : ", no covariates");
    }

    private static String text(Cell cell) {
        String mark = switch (cell.verdict()) {
            case AGREES -> "";
            case EXPLAINED -> "~";
            case KNOWN_GAP -> "!";
            case DIFFERS -> "*";
        };
        return mark + Math.round(1000 * cell.ours()) + "/" + Math.round(1000 * cell.paper());
    }

    private static Map<String, Object> design(Panel panel) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("table", panel.table());
        fields.put("clusters", panel.clusters());
        fields.put("receipt_rate_treatment", panel.rateTreatment());
        fields.put("receipt_rate_control", panel.rateControl());
        fields.put("strength_treatment", panel.strengthTreatment());
        fields.put("strength_control", panel.strengthControl());
        fields.put("covariates", panel.covariates());
        return fields;
    }

    private static Map<String, Object> fields(Cell cell) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("figure", cell.figure().name().toLowerCase(Locale.ROOT));
        fields.put("ours", cell.ours());
        fields.put("paper", cell.paper());
        fields.put("z", cell.z());
        fields.put("verdict", ScenarioOptions.word(cell.verdict()));
        return fields;
    }
}
