package org.cacekit.options;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.cacekit.common.Names;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The files that {@code @FILE} reads options from. Picocli does not say which they were. */
final class OptionFiles {
    /** An argument in such a file that starts with {@code @}, with or without quotes. */
    private static final Pattern NESTED = Pattern.compile("\"@[^\"\\n]+|'@[^'\\n]+|@\\S+");

    private OptionFiles() {}

    /** Refuses any option, such as {@code --output}, whose path is one of them. */
    static void protect(ParseResult parsed) {
        try {
            Set<Path> files = new HashSet<>();
            collect(parsed.originalArgs(), files);
            for (ParseResult command = parsed; command != null; command = command.subcommand()) {
                for (OptionSpec option : command.matchedOptions()) {
                    if (option.type() == Path.class
                            && option.getValue() instanceof Path path
                            && Files.isRegularFile(path)
                            && files.contains(path.toRealPath())) {
                        throw new ParameterException(
                                command.commandSpec().commandLine(),
                                option.longestName() + " " + Names.quote(path.toString())
                                        + " would overwrite the options file. Choose another name");
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void collect(List<String> arguments, Set<Path> files) throws IOException {
        for (String argument : arguments) {
            if (argument.startsWith("@") && new File(argument.substring(1)).isFile()) {
                Path file = Path.of(argument.substring(1)).toRealPath();
                if (files.add(file)) {
                    String text = new String(Files.readAllBytes(file), Charset.defaultCharset());
                    collect(
                            NESTED.matcher(text)
                                    .results()
                                    .map(found -> found.group().replaceFirst("^[\"']", ""))
                                    .toList(),
                            files);
                }
            }
        }
    }
}
