package org.cacekit.cli.internal.simulate;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.Table;
import org.cacekit.api.spec.Settings;
import org.cacekit.cli.internal.console.Console;
import org.cacekit.cli.internal.options.HelpOption;
import org.cacekit.options.OutputFile;
import org.cacekit.output.support.Extensions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code cacekit generate}. */
@Command(
        description = {
            "Write one simulated trial as CSV.",
            "Its columns are t (assignment), r (receipt), y, x1, x2, .., after block, cluster, subgroup and weight where the design has them."
        },
        sortOptions = false,
        abbreviateSynopsis = true,
        footerHeading = "%nExample:%n",
        footer = {
            "  cacekit generate --clusters 40 --output trial.csv",
            "  cacekit estimate trial.csv --outcome y --treatment t --receipt r \\",
            "      --cluster cluster --covariates x1,x2"
        })
public final class GenerateCommand implements Runnable {
    private final Console console;

    @Mixin
    private ScenarioOptions design = new ScenarioOptions();

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "The trial is the first that simulate draws with this seed; 1 by default.")
    private long seed = Settings.defaults().seed();

    @Option(names = "--output", paramLabel = "FILE", description = "Write to this file, not to standard output.")
    private @Nullable Path output;

    @Mixin
    HelpOption help = new HelpOption();

    public GenerateCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        if (output != null) {
            Extensions.require("--output", output, ".csv");
        }
        OutputFile file = output == null ? null : new OutputFile(output, List.of());
        Table table = design.scenario().draw(seed).table();
        if (file != null) {
            file.write(out -> write(table, out));
            return;
        }
        try {
            write(table, console.out());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes row by row, at full precision, so that the file gives the estimates that the trial in memory does. */
    private static void write(Table table, Writer out) throws IOException {
        // Not closed, since the stream is the caller's.
        CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
        csv.writeRecord(table.columns().stream().map(Column::name).toList());
        String[] cells = new String[table.columns().size()];
        for (int row = 0; row < table.rows(); row++) {
            for (int c = 0; c < cells.length; c++) {
                cells[c] = table.columns().get(c).text(row);
            }
            csv.writeRecord(cells);
        }
        csv.flush();
    }
}
