package org.cacekit.cli.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cacekit.cli.internal.console.Console;
import picocli.AutoComplete;

/** Writes the completion script for bash and zsh, when the distribution is built. */
public final class Completion {
    private Completion() {}

    public static void main(String[] arguments) throws IOException {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        Console console = new Console(InputStream.nullInputStream(), nowhere, nowhere, false);
        Files.writeString(Path.of(arguments[0]), AutoComplete.bash("cacekit", Main.commandLine(console, "")));
    }
}
