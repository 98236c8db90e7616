package org.cacekit.cli.internal.options;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.cacekit.api.OptionException;
import org.cacekit.cli.internal.console.Console;
import org.cacekit.options.OutputFile;
import org.cacekit.output.support.Format;
import org.cacekit.output.support.Printable;
import org.cacekit.output.support.TerminalText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a command's results go, and in what form. */
public final class OutputOptions {
    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "table (the default), json, csv, markdown, latex or xlsx.")
    private @Nullable Format format;

    @Option(
            names = "--output",
            paramLabel = "FILE",
            description =
                    "Write to this file, not to standard output. Without --format, .json, .csv, .md, .tex or .xlsx chooses it.")
    private @Nullable Path output;

    public boolean showsProvenance() {
        return format() == Format.JSON || format() == Format.XLSX;
    }

    /** Tells whether the results would go to some other file of the command's. */
    public boolean writesTo(OutputFile other) {
        return output != null && new OutputFile(output, List.of()).isSameAs(other);
    }

    /** Checks the destination before any work is done, and returns what writes results to it. */
    public Consumer<Printable> open(Console console, List<Path> inputs) {
        if (output == null && format == Format.XLSX) {
            throw new OptionException("--format xlsx needs a file. Add --output results.xlsx.");
        }
        Format chosen = format();
        OutputFile file = output == null ? null : new OutputFile(output, inputs);
        return results -> {
            console.client().ifPresent(client -> client.results(results));
            if (file == null) {
                console.out().print(chosen == Format.TABLE ? screen(results, console) : chosen.text(results));
                console.out().flush();
            } else {
                file.write(chosen.bytes(results));
            }
            if (file != null || chosen != Format.TABLE || console.client().isPresent()) {
                results.caveats().forEach(console::caveat);
            }
            results.warnings().forEach(console::warn);
        };
    }

    private Format format() {
        return format != null ? format : output == null ? Format.TABLE : Format.of("--output", output);
    }

    /** The screen holds its caveats, and the routine notes follow on standard error. */
    private static String screen(Printable results, Console console) {
        boolean hint = !results.hint().isEmpty() && console.client().isEmpty();
        return TerminalText.of(results.document()) + (hint ? results.hint() + "\n" : "");
    }
}
