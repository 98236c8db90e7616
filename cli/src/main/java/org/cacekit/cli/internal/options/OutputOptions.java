package org.cacekit.cli.internal.options;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.cacekit.cli.internal.Console;
import org.cacekit.options.OutputFile;
import org.cacekit.output.support.Document;
import org.cacekit.output.support.Markdown;
import org.cacekit.output.support.Printable;
import org.cacekit.output.support.TerminalText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a command's results go, and in what form. */
public final class OutputOptions {
    private enum Format {
        TABLE,
        JSON,
        CSV,
        MARKDOWN
    }

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default), json, csv or markdown.")
    private Format format = Format.TABLE;

    @Option(names = "--output", paramLabel = "FILE", description = "Write to this file, not to standard output.")
    private @Nullable Path output;

    public boolean showsProvenance() {
        return format == Format.JSON;
    }

    /** Checks the destination before any work is done, and returns what writes results to it. */
    public Consumer<Printable> open(Console console, List<Path> inputs) {
        OutputFile file = output == null ? null : new OutputFile(output, inputs);
        return results -> {
            String text = text(results);
            if (file == null) {
                console.out().print(text);
                console.out().flush();
            } else {
                file.write(out -> out.write(text));
            }
            results.warnings().forEach(console::warn);
        };
    }

    private String text(Printable results) {
        return switch (format) {
            case JSON -> results.json().text();
            case CSV -> results.csv().text();
            // On a terminal the warnings follow on standard error. A page that is kept must carry them itself.
            case TABLE -> TerminalText.of(output == null ? results.document() : withWarnings(results));
            case MARKDOWN -> Markdown.of(withWarnings(results));
        };
    }

    private static Document withWarnings(Printable results) {
        return results.warnings().isEmpty()
                ? results.document()
                : results.document().heading("Warnings").bullets(results.warnings());
    }
}
