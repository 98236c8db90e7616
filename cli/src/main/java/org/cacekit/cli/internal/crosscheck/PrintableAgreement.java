package org.cacekit.cli.internal.crosscheck;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cacekit.output.support.Csv;
import org.cacekit.output.support.Document;
import org.cacekit.output.support.Figures;
import org.cacekit.output.support.Grid;
import org.cacekit.output.support.Json;
import org.cacekit.output.support.Printable;
import org.cacekit.output.support.ResultsJson;
import org.cacekit.verification.crosscheck.Agreement;
import org.cacekit.verification.crosscheck.Agreement.Gap;
import org.cacekit.verification.crosscheck.Agreement.Model;
import org.cacekit.verification.crosscheck.Agreement.Run;
import org.cacekit.verification.crosscheck.Crosscheck;
import org.jspecify.annotations.Nullable;

/** The results of {@code crosscheck} in each format. */
record PrintableAgreement(Agreement agreement, Map<String, Object> extraOptions) implements Printable {
    @Override
    public Document document() {
        Document document =
                new Document().title("Cross-check of " + agreement.provenance().input());
        Grid runs = new Grid("Backend and solver", "Estimates", "Standard errors", "df");
        for (Run run : agreement.runs()) {
            String otherwise = run.faults().isEmpty() ? "reference" : "failed";
            runs.row(
                    run.backend() + ", " + run.solver() + (run.shortcuts() ? "" : ", no shortcuts"),
                    run.estimates() == null ? otherwise : figure(run.estimates().size()),
                    run.stdErrors() == null ? otherwise : figure(run.stdErrors().size()),
                    run.degreesOfFreedom() == null
                            ? "-"
                            : figure(run.degreesOfFreedom().size()));
        }
        document.heading("Largest disagreement, in standard errors or as a share of the df")
                .add(runs);

        Map<List<Object>, Grid> analyses = new LinkedHashMap<>();
        for (Model model : agreement.models()) {
            Grid grid = analyses.computeIfAbsent(Arrays.asList(model.outcome(), model.arm(), model.subgroup()), key -> {
                Grid added = new Grid("Model", "Parameters", "Condition number", "Jacobian gap");
                document.heading("Models for " + model.analysis()).add(added);
                return added;
            });
            double condition = model.conditionNumber();
            grid.row(
                    model.name(),
                    Figures.count(model.parameters()),
                    condition < 1e5 ? Figures.fixed(condition, 1) : figure(condition),
                    figure(model.jacobianGap()));
        }
        document.paragraph("A condition number of 10^k can cost k of 16 digits. The Jacobian gap is the largest"
                + " relative difference between analytic and numerical derivatives.");
        String limits = figure(agreement.tolerance()) + " standard errors, and Jacobians within "
                + figure(Crosscheck.JACOBIAN_TOLERANCE) + ".";
        return agreement.passed()
                ? document.paragraph("Passed: all " + agreement.runs().size() + " runs agree within " + limits)
                : document.paragraph("Failed: runs must agree within " + limits).bullets(agreement.failures());
    }

    @Override
    public Json json() {
        return ResultsJson.document()
                .with("provenance", ResultsJson.provenance(agreement.provenance(), extraOptions))
                .with("passed", agreement.passed())
                .with("tolerance", agreement.tolerance())
                .with("jacobian_tolerance", Crosscheck.JACOBIAN_TOLERANCE)
                .with("failures", agreement.failures())
                .with(
                        "runs",
                        agreement.runs(),
                        run -> new Json()
                                .with("backend", run.backend())
                                .with("solver", run.solver())
                                .with("shortcuts", run.shortcuts())
                                .with("estimates", json(run.estimates()))
                                .with("std_errors", json(run.stdErrors()))
                                .with("df", json(run.degreesOfFreedom()))
                                .with("faults", run.faults()))
                .with(
                        "models",
                        agreement.models(),
                        model -> new Json()
                                .with("outcome", model.outcome())
                                .with("subgroup", model.subgroup())
                                .with("arm", model.arm())
                                .with("model", model.name())
                                .with("parameters", model.parameters())
                                .with("condition_number", model.conditionNumber())
                                .with("jacobian_gap", model.jacobianGap()));
    }

    @Override
    public Csv csv() {
        Csv csv = new Csv(
                "measure", "backend", "solver", "outcome", "subgroup", "model", "value", "note", "arm", "shortcuts");
        for (Run run : agreement.runs()) {
            addRow(csv, "estimates", run, run.estimates());
            addRow(csv, "std_errors", run, run.stdErrors());
            addRow(csv, "df", run, run.degreesOfFreedom());
        }
        for (Model m : agreement.models()) {
            csv.row(
                    "condition_number",
                    null,
                    null,
                    m.outcome(),
                    m.subgroup(),
                    m.name(),
                    m.conditionNumber(),
                    null,
                    m.arm(),
                    null);
            csv.row(
                    "jacobian_gap",
                    null,
                    null,
                    m.outcome(),
                    m.subgroup(),
                    m.name(),
                    m.jacobianGap(),
                    null,
                    m.arm(),
                    null);
        }
        agreement.failures().forEach(line -> csv.row("failure", null, null, null, null, null, null, line, null, null));
        return csv;
    }

    private static String figure(double size) {
        return size == 0 ? "0" : String.format(Locale.ROOT, "%.1e", size);
    }

    private static void addRow(Csv csv, String measure, Run run, @Nullable Gap gap) {
        if (gap != null) {
            csv.row(
                    measure,
                    run.backend(),
                    run.solver(),
                    null,
                    null,
                    null,
                    gap.size(),
                    gap.where(),
                    null,
                    run.shortcuts() ? "on" : "off");
        }
    }

    private static @Nullable Json json(@Nullable Gap gap) {
        return gap == null ? null : new Json().with("gap", gap.size()).with("where", gap.where());
    }
}
