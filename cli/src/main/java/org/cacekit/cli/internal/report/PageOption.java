package org.cacekit.cli.internal.report;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cacekit.options.OutputFile;
import org.cacekit.output.support.Extensions;
import picocli.CommandLine.Option;

/** The page that a report is written to. */
final class PageOption {
    @Option(
            names = "--output",
            required = true,
            paramLabel = "FILE",
            description = "The page to write, such as report.html.")
    private Path output = Path.of("");

    /** Checks the file before any work is done. */
    OutputFile file(List<Path> inputs) {
        Extensions.require("--output", output, ".html", ".htm");
        return new OutputFile(output, inputs);
    }

    /** Returns the lines of the command that writes the page again. */
    List<String> command(String input, Map<String, Object> otherOptions) {
        Map<String, Object> options = new LinkedHashMap<>(otherOptions);
        options.put("output", output.toString());
        return ShellCommand.lines("cacekit report", input, options);
    }
}
