package org.cacekit.plans.support.options;

import java.nio.file.Path;
import java.util.Optional;
import org.cacekit.api.OptionException;
import org.cacekit.options.OutputFile;
import org.cacekit.options.OutputFiles;
import org.cacekit.output.support.Format;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The form of some results, and the file that takes them. */
public final class FormatOptions {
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

    public Format format() {
        if (output == null && format == Format.XLSX) {
            throw new OptionException("--format xlsx needs a file. Add --output results.xlsx.");
        }
        return format != null ? format : output == null ? Format.TABLE : Format.of("--output", output);
    }

    /** Adds the file, if one is named, to those that will be written. */
    public Optional<OutputFile> file(OutputFiles files) {
        return Optional.ofNullable(output).map(path -> files.add("--output", path));
    }
}
