package org.cacekit.output.support.diagnose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.cacekit.api.OptionException;
import org.cacekit.api.result.Arm;
import org.cacekit.api.result.Flow;
import org.cacekit.api.result.Results;
import org.cacekit.api.spec.Missing;
import org.cacekit.api.spec.Specification;
import org.cacekit.diagnostics.Comparison;
import org.cacekit.diagnostics.Comparison.Groups;
import org.cacekit.diagnostics.Diagnoses;
import org.cacekit.diagnostics.Diagnosis;
import org.cacekit.output.support.Csv;
import org.cacekit.output.support.Document;
import org.cacekit.output.support.Exhibit;
import org.cacekit.output.support.Figures;
import org.cacekit.output.support.Grid;
import org.cacekit.output.support.Json;
import org.cacekit.output.support.Latex;
import org.cacekit.output.support.Naming;
import org.cacekit.output.support.Printable;
import org.cacekit.output.support.ResultsJson;
import org.cacekit.output.support.Sheet;
import org.cacekit.output.support.Words;
import org.cacekit.output.support.estimate.Notes;
import org.cacekit.output.support.estimate.SampleText;
import org.cacekit.output.support.estimate.View;
import org.jspecify.annotations.Nullable;

/** The table of baseline characteristics by arm: among everyone randomized, and among those analysed if they are fewer. */
public record PrintableBaseline(
        Diagnoses diagnoses, @Nullable String title, Map<String, Object> extraOptions) implements Printable {
    private static final List<String> HEADER = List.of("Treatment", "Control", "Difference", "Std. error", "p");

    /** The means of one set of people. Its outcome is null for everyone randomized. */
    private record Panel(
            @Nullable String outcome,
            @Nullable String arm,
            @Nullable String subgroup,
            Flow.Count treatment,
            Flow.Count control,
            List<Comparison> rows) {
        String sample() {
            return outcome == null ? "randomized" : "analysed";
        }
    }

    public PrintableBaseline {
        if (diagnoses.analyses().stream()
                .allMatch(diagnosis -> rows(diagnoses, diagnosis, Groups.ARMS).isEmpty())) {
            throw new OptionException(
                    "There are no baseline characteristics to compare. Name them with --covariates or --balance.");
        }
    }

    @Override
    public Document document() {
        Document document = new Document();
        exhibit().addTo(document);
        return document;
    }

    @Override
    public String latex() {
        return Latex.of(exhibit());
    }

    @Override
    public List<Sheet> sheets() {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (Panel panel : panels()) {
            for (Comparison c : panel.rows()) {
                String digits = DiagnosisText.forMeans(c.first(), c.second()).pattern();
                rows.add(Arrays.asList(
                        name(panel),
                        naming().term(c.term()),
                        Sheet.figure(c.first(), digits),
                        Sheet.figure(c.second(), digits),
                        Sheet.figure(c.difference(), digits),
                        Sheet.figure(c.stdError(), digits),
                        Sheet.figure(c.pValue(), "0.000")));
            }
            counts(panel)
                    .forEach((what, counts) ->
                            rows.add(Arrays.asList(name(panel), what, counts.get(0), counts.get(1), null, null, null)));
        }
        return List.of(new Sheet(
                "Table",
                Stream.concat(Stream.of("Sample", "Characteristic"), HEADER.stream())
                        .toList(),
                rows,
                List.of(caption(), notes())));
    }

    @Override
    public Json json() {
        return ResultsJson.document()
                .with("title", caption())
                .with("provenance", ResultsJson.provenance(diagnoses.provenance(), extraOptions))
                .with("baseline", records());
    }

    @Override
    public Csv csv() {
        List<Map<String, @Nullable Object>> records = records();
        Csv csv = new Csv(records.get(0).keySet().toArray(String[]::new));
        records.forEach(values -> csv.row(values.values().toArray()));
        return csv;
    }

    @Override
    public List<String> warnings() {
        return new PrintableDiagnoses(diagnoses, extraOptions).warnings();
    }

    private List<Map<String, @Nullable Object>> records() {
        List<Map<String, @Nullable Object>> records = new ArrayList<>();
        for (Panel panel : panels()) {
            for (Comparison c : panel.rows()) {
                Map<String, @Nullable Object> values = new LinkedHashMap<>();
                values.put("sample", panel.sample());
                values.put("outcome", panel.outcome());
                values.put("arm", panel.arm());
                values.put("subgroup", panel.subgroup());
                values.put("term", c.term());
                values.put("term_label", naming().term(c.term()));
                values.put("treatment", c.first());
                values.put("control", c.second());
                values.put("difference", c.difference());
                values.put("std_error", c.stdError());
                values.put("p_value", c.pValue());
                values.put("treatment_people", panel.treatment().people());
                values.put("control_people", panel.control().people());
                values.put("treatment_clusters", panel.treatment().clusters());
                values.put("control_clusters", panel.control().clusters());
                records.add(values);
            }
        }
        return records;
    }

    private Exhibit exhibit() {
        Grid grid = new Grid(Stream.concat(Stream.of(""), HEADER.stream()).toList());
        for (Panel panel : panels()) {
            grid.heading(name(panel));
            panel.rows().forEach(c -> grid.row(DiagnosisText.cells(c, naming()), ""));
            counts(panel)
                    .forEach((what, counts) ->
                            grid.row(what, Figures.count(counts.get(0)), Figures.count(counts.get(1)), "", "", ""));
        }
        return new Exhibit(caption(), List.of(grid), List.of(), List.of(notes()));
    }

    /** Outcomes share the panel of everyone randomized, which is also that of an analysis that lost nobody. */
    private List<Panel> panels() {
        List<Panel> randomized = new ArrayList<>();
        List<Panel> analysed = new ArrayList<>();
        for (Diagnosis d : diagnoses.analyses()) {
            Flow flow = d.sample().flow();
            boolean whole = flow != null && flow.attrition() == 0;
            if (flow != null) {
                randomized.add(new Panel(
                        null,
                        d.arm(),
                        d.subgroup(),
                        flow.treatment().assigned(),
                        flow.control().assigned(),
                        rows(diagnoses, d, whole ? Groups.ARMS : Groups.RANDOMIZED)));
            }
            if (!whole) {
                analysed.add(new Panel(
                        d.outcome(),
                        d.arm(),
                        d.subgroup(),
                        count(d.sample().treatment()),
                        count(d.sample().control()),
                        rows(diagnoses, d, Groups.ARMS)));
            }
        }
        Map<String, Panel> byName = new LinkedHashMap<>();
        Stream.concat(randomized.stream(), analysed.stream())
                .filter(panel -> !panel.rows().isEmpty())
                .forEach(panel -> byName.merge(name(panel), panel, PrintableBaseline::merged));
        return List.copyOf(byName.values());
    }

    /** Outcomes whose covariates were selected apart describe different terms of the same people. */
    private static Panel merged(Panel first, Panel later) {
        List<String> terms = first.rows().stream().map(Comparison::term).toList();
        return new Panel(
                first.outcome(),
                first.arm(),
                first.subgroup(),
                first.treatment(),
                first.control(),
                Stream.concat(first.rows().stream(), later.rows().stream().filter(c -> !terms.contains(c.term())))
                        .toList());
    }

    /** Receipt comes after assignment, and so is no baseline characteristic. */
    private static List<Comparison> rows(Diagnoses diagnoses, Diagnosis diagnosis, Groups groups) {
        Specification spec = diagnoses.provenance().specification();
        return diagnosis.comparisons().stream()
                .filter(c ->
                        c.groups() == groups && !(spec.hasReceipt() && c.term().equals(spec.receipt())))
                .toList();
    }

    private static Flow.Count count(Arm arm) {
        return new Flow.Count(arm.people(), arm.clusters());
    }

    private Map<String, List<Long>> counts(Panel panel) {
        Map<String, List<Long>> counts = new LinkedHashMap<>();
        counts.put("People", List.of(panel.treatment().people(), panel.control().people()));
        if (diagnoses.provenance().specification().cluster().isPresent()) {
            counts.put(
                    "Clusters",
                    List.of(panel.treatment().clusters(), panel.control().clusters()));
        }
        return counts;
    }

    private String name(Panel panel) {
        return (panel.outcome() == null
                        ? "Everyone randomized"
                        : "Those analysed for " + naming().column(panel.outcome()))
                + naming().where(panel.arm(), panel.subgroup());
    }

    private String caption() {
        return Objects.requireNonNullElse(title, "Baseline characteristics by arm");
    }

    private String notes() {
        Specification spec = diagnoses.provenance().specification();
        Notes notes =
                new Notes(View.of(new Results(diagnoses.provenance(), List.of(), List.of()), List.of(), List.of()));
        List<String> sentences = new ArrayList<>(
                List.of(
                        "Each row gives the arms' means, which for a category are shares, and a two-sided test that they are equal."));
        sentences.add("Standard errors: "
                + Words.list(diagnoses.analyses().stream()
                        .map(d -> d.variance().replace("adjusted-", "adjusted "))
                        .distinct()
                        .toList())
                + spec.varianceCluster()
                        .or(spec::cluster)
                        .map(name -> ", clustered by " + naming().column(name))
                        .orElse("")
                + ".");
        if (spec.imputes()) {
            sentences.add("Gaps are filled as in the first imputed data set.");
        } else if (diagnoses.analyses().stream().anyMatch(d -> SampleText.hasCovariateGaps(d.sample(), spec))) {
            sentences.add((spec.missing() == Missing.DROP ? "People who lack a covariate are not analysed. " : "")
                    + "A number's means are those of the people who have it.");
        }
        SampleText.comparison(
                        diagnoses.provenance(), diagnoses.analyses().get(0).arm())
                .ifPresent(sentences::add);
        sentences.addAll(notes.weights());
        sentences.addAll(notes.filters());
        return String.join(" ", sentences);
    }

    private Naming naming() {
        return new Naming(diagnoses.provenance());
    }
}
