package org.cacekit.cli.internal.serve;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.cacekit.api.DataException;
import org.cacekit.api.data.Table;
import org.cacekit.cli.internal.console.Console;
import org.cacekit.cli.internal.diagnose.DiagnoseCommand;
import org.cacekit.cli.internal.estimate.EstimateCommand;
import org.cacekit.cli.internal.estimate.ListCommand;
import org.cacekit.cli.internal.report.ReportCommand;
import org.cacekit.cli.internal.sensitivity.SensitivityCommand;
import org.cacekit.common.Names;

/**
 * What a client asks for, with its data.
 *
 * @param parameters what stands for the data on a command line, if the command takes any
 * @param scores the file for each person's chances of receipt and weights
 */
record Request(
        String command,
        Map<String, Object> options,
        List<String> parameters,
        Optional<Table> frame,
        Optional<Path> scores) {

    /** The version of the protocol. It rises only with a change that would break a client. */
    static final int PROTOCOL = 1;

    static final String VERSION = "version";

    /** The commands, besides {@link #VERSION}. */
    static final Map<String, Function<Console, Runnable>> COMMANDS = Map.of(
            "estimate", EstimateCommand::new,
            "diagnose", DiagnoseCommand::new,
            "sensitivity", SensitivityCommand::new,
            "report", ReportCommand::new,
            "list", ListCommand::new);

    /** Checks a request's line, and reads its columns. */
    static Request read(JsonObject line, RequestStream in) {
        if (line.required("protocol", Number.class).doubleValue() != PROTOCOL) {
            throw new ProtocolException("This cacekit speaks protocol " + PROTOCOL + ", not "
                    + line.members().get("protocol") + ". Use a client and a cacekit of the same release.");
        }
        line.allow("protocol", "id", "command", "options", "data", "bytes", "scores");
        String command = line.required("command", String.class);
        if (!command.equals(VERSION) && !COMMANDS.containsKey(command)) {
            throw new ProtocolException(
                    "There is no command " + Names.quote(command) + ". " + Names.suggest(command, COMMANDS.keySet()));
        }
        // R writes an empty object as an empty list.
        Map<String, Object> options = List.of().equals(line.members().getOrDefault("options", List.of()))
                ? Map.of()
                : line.required("options", JsonObject.class).members();
        Optional<Path> scores = line.optional("scores", String.class).map(Path::of);
        if (scores.isPresent() && !command.equals("estimate")) {
            throw new ProtocolException("Only estimate gives 'scores'.");
        }
        if (command.equals(VERSION) || command.equals("list")) {
            return new Request(command, options, List.of(), Optional.empty(), scores);
        }
        if (line.members().get("data") instanceof String file) {
            return new Request(command, options, List.of(file), Optional.empty(), scores);
        }
        Table frame = frame(line.required("data", JsonObject.class), in);
        return new Request(command, options, List.of("DATA"), Optional.of(frame), scores);
    }

    private static Table frame(JsonObject data, RequestStream in) {
        Optional<Path> file = data.optional("file", String.class).map(Path::of);
        if (file.isPresent() && !Files.isRegularFile(file.get())) {
            throw new ProtocolException(Names.quote(file.get().toString()) + " is not a file.");
        }
        try (InputStream bytes = file.isPresent() ? Files.newInputStream(file.get()) : in) {
            return BinaryColumns.read(data, bytes, file.isPresent() ? Files.size(file.get()) : in.unread());
        } catch (IOException e) {
            throw new DataException("The columns cannot be read: " + e.getMessage() + ".", e);
        }
    }
}
