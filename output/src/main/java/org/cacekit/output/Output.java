package org.cacekit.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cacekit.api.result.Results;
import org.cacekit.api.trial.Estimator;
import org.cacekit.diagnostics.Diagnoses;
import org.cacekit.diagnostics.sensitivity.SensitivityResults;
import org.cacekit.output.support.Format;
import org.cacekit.output.support.Printable;
import org.cacekit.output.support.diagnose.PrintableDiagnoses;
import org.cacekit.output.support.estimate.PrintableResults;
import org.cacekit.output.support.estimate.View;
import org.cacekit.output.support.sensitivity.DeltaGrid;
import org.cacekit.output.support.sensitivity.PrintableSensitivity;

/**
 * Results in the formats of the command line. It is immutable.
 *
 * <pre>{@code
 * Output.of(results).write(Path.of("table.tex"));
 * }</pre>
 */
public final class Output {
    private final Printable printable;

    private Output(Printable printable) {
        this.printable = printable;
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
        return new Output(new PrintableResults(View.of(results, estimators, List.of()), false, Map.of()));
    }

    /** Shows the checks, as {@code cacekit diagnose} does. */
    public static Output of(Diagnoses diagnoses) {
        return new Output(new PrintableDiagnoses(diagnoses, Map.of()));
    }

    /** Shows the tipping points and the default grid, as {@code cacekit sensitivity} does. */
    public static Output of(SensitivityResults results) {
        DeltaGrid grid = new DeltaGrid(DeltaGrid.DEFAULT_SDS, DeltaGrid.DEFAULT_SDS, true);
        return new Output(new PrintableSensitivity(results, grid, grid.describe()));
    }

    /** Shows readers every estimate, as {@code --details} does. */
    public static Output detailed(Results results) {
        return new Output(new PrintableResults(View.of(results, List.of(), List.of()), true, Map.of()));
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
}
