package org.cacekit.cli.internal.options;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.cacekit.cli.internal.console.Console;
import org.cacekit.options.OutputFile;
import org.cacekit.options.OutputFiles;
import org.cacekit.output.support.Format;
import org.cacekit.output.support.Printable;
import org.cacekit.output.support.TerminalText;
import org.cacekit.plans.support.options.FormatOptions;
import picocli.CommandLine.Mixin;

/** Where a command's results go, and in what form. */
public final class OutputOptions {
    @Mixin
    private FormatOptions given = new FormatOptions();

    public boolean showsProvenance() {
        return given.format() == Format.JSON || given.format() == Format.XLSX;
    }

    /** Checks the destination before any work is done, and returns what writes results to it. */
    public Consumer<Printable> open(Console console, List<Path> inputs) {
        return open(console, new OutputFiles(inputs));
    }

    /** Does the same for a command that writes other files too. */
    public Consumer<Printable> open(Console console, OutputFiles files) {
        Format format = given.format();
        Optional<OutputFile> file = given.file(files);
        return results -> {
            console.client().ifPresent(client -> client.results(results));
            if (file.isPresent()) {
                file.get().write(format.bytes(results));
            } else {
                console.out().print(format == Format.TABLE ? screen(results, console) : format.text(results));
                console.out().flush();
            }
            if (file.isPresent() || format != Format.TABLE || console.client().isPresent()) {
                results.caveats().forEach(console::caveat);
            }
            results.warnings().forEach(console::warn);
        };
    }

    /** The screen holds its caveats, and the routine notes follow on standard error. */
    private static String screen(Printable results, Console console) {
        boolean hint = !results.hint().isEmpty() && console.client().isEmpty();
        return TerminalText.of(results.document()) + (hint ? results.hint() + "\n" : "");
    }
}
