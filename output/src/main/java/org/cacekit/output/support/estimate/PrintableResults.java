package org.cacekit.output.support.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cacekit.api.result.Provenance;
import org.cacekit.output.support.Csv;
import org.cacekit.output.support.Document;
import org.cacekit.output.support.Json;
import org.cacekit.output.support.Latex;
import org.cacekit.output.support.Printable;
import org.cacekit.output.support.Sheet;
import org.cacekit.output.support.TerminalText;
import org.cacekit.output.support.TidyRows;
import org.jspecify.annotations.Nullable;

/**
 * A table of results in each format. Those of a plan carry its hash, and those of the inputs.
 *
 * @param details whether readers get everything, and not just the chosen effects
 */
public record PrintableResults(ResultsTable table, boolean details) implements Printable {
    @Override
    public Document document() {
        Document document = new Document();
        if (table.rows().size() > 1 || !table.isOneRun()) {
            new EffectsTable(table).exhibit(TerminalText.WIDTH).addTo(document);
        } else if (!details) {
            Screen.addTo(document, table);
        } else if (table.choices().title() != null) {
            document.title(table.title());
        }
        withDetails(document);
        return hashes().isEmpty()
                ? document
                : document.heading("SHA-256 of the plan and the data").bullets(hashes());
    }

    @Override
    public String latex() {
        return Latex.comments("SHA-256 of ", hashes())
                + Latex.of(new EffectsTable(table).exhibit(Latex::fits))
                + Latex.of(withDetails(new Document()));
    }

    @Override
    public List<Sheet> sheets() {
        Sheet effects = EffectsSheet.of(new EffectsTable(table));
        if (table.isOneRun()) {
            return List.of(effects);
        }
        List<List<@Nullable Object>> options = new ArrayList<>();
        for (View view : table.views()) {
            String name = table.rows(view).get(0).subject();
            new Json()
                    .with("provenance", TableJson.provenance(view))
                    .flatten("provenance")
                    .forEach(row -> options.add(Arrays.asList(name, row.get(0), row.get(1))));
        }
        return List.of(effects, new Sheet("Analyses", List.of("Analysis", "Key", "Value"), options, List.of()));
    }

    @Override
    public Json json() {
        return TableJson.of(table);
    }

    @Override
    public Csv csv() {
        List<String> further = table.plan().isPresent() ? List.of("plan_sha256", "input_sha256") : List.of();
        Csv csv = new Csv(
                Stream.concat(Stream.of(TidyRows.columns()), further.stream()).toArray(String[]::new));
        for (View view : table.views()) {
            String inputs = view.results().provenance().inputs().stream()
                    .map(Provenance.InputHash::sha256)
                    .filter(Objects::nonNull)
                    .collect(Collectors.joining(" "));
            List<String> hashes =
                    table.plan().map(plan -> List.of(plan.sha256(), inputs)).orElse(List.of());
            TidyRows.of(view.results())
                    .forEach(row -> csv.row(
                            Stream.concat(Arrays.stream(row), hashes.stream()).toArray()));
        }
        return csv;
    }

    @Override
    public List<String> warnings() {
        return table.lines(row -> Notes.routine(row.analysis().warnings()));
    }

    @Override
    public List<String> caveats() {
        return Caveats.all(table);
    }

    @Override
    public String hint() {
        return details || !table.isOneRun()
                ? ""
                : "Add --details for "
                        + (table.views().get(0).spec().estimators().isEmpty()
                                ? "the other estimators, the strata and missing values."
                                : "missing values and the paper's standard errors.");
    }

    private List<String> hashes() {
        return table.plan().stream()
                .flatMap(plan -> Stream.concat(
                        Stream.of(plan.name() + ": " + plan.sha256()),
                        table.inputs().stream()
                                .map(input ->
                                        input.name() + ": " + Objects.requireNonNullElse(input.sha256(), "not known"))))
                .toList();
    }

    private Document withDetails(Document document) {
        if (details) {
            new Details(table, document).addAll();
        }
        return document;
    }
}
