package org.cacekit.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.cacekit.api.result.Adjustment;
import org.cacekit.api.result.Results;
import org.cacekit.api.result.Statistic;
import org.cacekit.api.trial.Estimator;
import org.cacekit.diagnostics.Diagnoses;
import org.cacekit.diagnostics.sensitivity.SensitivityResults;
import org.cacekit.output.support.Format;
import org.cacekit.output.support.Printable;
import org.cacekit.output.support.diagnose.PrintableBaseline;
import org.cacekit.output.support.diagnose.PrintableDiagnoses;
import org.cacekit.output.support.estimate.PlanFile;
import org.cacekit.output.support.estimate.PrintableResults;
import org.cacekit.output.support.estimate.ResultsTable;
import org.cacekit.output.support.estimate.TableChoices;
import org.cacekit.output.support.estimate.View;
import org.cacekit.output.support.sensitivity.DeltaGrid;
import org.cacekit.output.support.sensitivity.PrintableSensitivity;
import org.jspecify.annotations.Nullable;

/**
 * Results in the formats of the command line. It is immutable.
 *
 * <pre>{@code
 * Output.of(results).write(Path.of("table.tex"));
 * }</pre>
 */
public final class Output {
    private final BiFunction<TableChoices, @Nullable PlanFile, Printable> layout;
    private final TableChoices choices;
    private final @Nullable PlanFile plan;
    private final Printable printable;

    private Output(
            BiFunction<TableChoices, @Nullable PlanFile, Printable> layout,
            TableChoices choices,
            @Nullable PlanFile plan) {
        this.layout = layout;
        this.choices = choices;
        this.plan = plan;
        printable = layout.apply(choices, plan);
    }

    /**
     * Shows readers the main effects, or those that the specification names: in one screen for one analysis, and in one
     * table for several. JSON, CSV and the workbook hold every estimate.
     */
    public static Output of(Results results) {
        return of(results, List.of());
    }

    /** Also shows the estimates of the plug-ins among some estimators, which {@code Cacekit.estimators()} gives. */
    public static Output of(Results results, List<Estimator> estimators) {
        return of(List.of(results), estimators);
    }

    /**
     * Shows the results of several specifications as one table, with a row for each analysis. {@link Results#withLabel}
     * names the rows. The p-values are adjusted across the table, by default with {@link Adjustment#BH}.
     */
    public static Output of(List<Results> table) {
        return of(table, List.of());
    }

    /** Does the same, and also shows the estimates of the plug-ins among some estimators. */
    public static Output of(List<Results> table, List<Estimator> estimators) {
        return estimates(table, estimators, false);
    }

    /**
     * Shows the table of baseline characteristics by arm, as {@code cacekit diagnose --baseline} does. It takes a title.
     *
     * @throws org.cacekit.api.OptionException if no covariate was described
     */
    public static Output baseline(Diagnoses diagnoses) {
        return new Output(
                (choices, plan) -> {
                    requireDefault(new TableChoices(null, choices.adjustment(), choices.shown()), plan);
                    return new PrintableBaseline(diagnoses, choices.title(), choices.options());
                },
                TableChoices.DEFAULT,
                null);
    }

    /** Shows the checks, as {@code cacekit diagnose} does. */
    public static Output of(Diagnoses diagnoses) {
        return fixed(new PrintableDiagnoses(diagnoses, Map.of()));
    }

    /** Shows the tipping points and the default grid, as {@code cacekit sensitivity} does. */
    public static Output of(SensitivityResults results) {
        DeltaGrid grid = new DeltaGrid(DeltaGrid.DEFAULT_SDS, DeltaGrid.DEFAULT_SDS, true);
        return fixed(new PrintableSensitivity(results, grid, grid.describe()));
    }

    /** Shows readers every estimate, as {@code --details} does. */
    public static Output detailed(Results results) {
        return estimates(List.of(results), List.of(), true);
    }

    /** Replaces the table's caption, as {@code --title} does. */
    public Output withTitle(String text) {
        return new Output(layout, choices.withTitle(text), plan);
    }

    /** Adjusts the p-values of a table of estimates anew, as {@code --adjust} does. */
    public Output withAdjustment(Adjustment adjustment) {
        return new Output(layout, choices.withAdjustment(adjustment), plan);
    }

    /** Chooses what a table gives under each estimate, as {@code --show} does. */
    public Output showing(Statistic... statistics) {
        return new Output(layout, choices.showing(List.of(statistics)), plan);
    }

    /** Records the plan that a table of estimates came from. Every format then gives its SHA-256, and each input's. */
    public Output withPlan(String name, String sha256) {
        return new Output(layout, choices, new PlanFile(name, sha256));
    }

    /** Returns plain text for 80 columns, with the warnings. */
    public String text() {
        return Format.TABLE.text(printable);
    }

    /** Returns Markdown, with the warnings. */
    public String markdown() {
        return Format.MARKDOWN.text(printable);
    }

    /** Returns LaTeX to include in a document. Comments at its top name the packages it needs, and give the warnings. */
    public String latex() {
        return Format.LATEX.text(printable);
    }

    /** Returns JSON at full precision. */
    public String json() {
        return Format.JSON.text(printable);
    }

    /** Returns a tidy CSV table at full precision. */
    public String csv() {
        return Format.CSV.text(printable);
    }

    /** Returns the bytes of an Excel workbook. */
    public byte[] xlsx() {
        return Format.XLSX.bytes(printable);
    }

    /**
     * Writes or replaces a file. Its extension chooses the format: .json, .csv, .md, .tex or .xlsx, and otherwise text.
     *
     * @throws org.cacekit.api.OptionException if the extension is that of another format, such as .docx or .pdf
     * @throws IOException if it cannot be written
     */
    public void write(Path file) throws IOException {
        Files.write(file, Format.of("The file", file).bytes(printable));
    }

    private static Output estimates(List<Results> table, List<Estimator> estimators, boolean details) {
        List<View> views = table.stream()
                .map(results -> View.of(results, estimators, List.of()))
                .toList();
        return new Output(
                (choices, plan) -> new PrintableResults(ResultsTable.of(views, choices, plan), details),
                TableChoices.DEFAULT,
                null);
    }

    private static Output fixed(Printable printable) {
        return new Output(
                (choices, plan) -> {
                    requireDefault(choices, plan);
                    return printable;
                },
                TableChoices.DEFAULT,
                null);
    }

    private static void requireDefault(TableChoices choices, @Nullable PlanFile plan) {
        if (!choices.equals(TableChoices.DEFAULT) || plan != null) {
            throw new IllegalStateException("That choice is for a table of estimates, and this output is not one.");
        }
    }
}
