package org.cacekit.cli.internal.serve;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cacekit.api.DataException;
import org.cacekit.api.Progress;
import org.cacekit.api.data.Table;
import org.cacekit.cli.internal.console.Client;
import org.cacekit.cli.internal.console.Console;
import org.cacekit.common.Names;
import org.cacekit.engine.Version;
import org.cacekit.estimators.Cacekit;
import org.cacekit.options.OptionKeys;
import org.cacekit.options.OutputFile;
import org.cacekit.options.PluginOptions;
import org.cacekit.output.support.Document;
import org.cacekit.output.support.Json;
import org.cacekit.output.support.Printable;
import org.cacekit.output.support.TerminalText;
import org.jspecify.annotations.Nullable;

/** Runs the command of one request, as its client, and collects the reply. */
final class Answer implements Client {
    private final Request request;
    private final LoadedPlugins plugins;
    private final Progress progress;
    private final Json reply;
    private final List<Json> warnings = new ArrayList<>();
    private List<JsonObject> codedWarnings = List.of();

    /** Takes the start of the reply, which it completes. */
    Answer(Request request, LoadedPlugins plugins, Progress progress, Json reply) {
        this.request = request;
        this.plugins = plugins;
        this.progress = progress;
        this.reply = reply;
    }

    Json get() {
        StringWriter screen = new StringWriter();
        Console console = new Console(
                InputStream.nullInputStream(),
                new PrintWriter(screen),
                new PrintWriter(Writer.nullWriter()),
                false,
                Optional.of(this));
        request.scores()
                .ifPresent(file -> new OutputFile(
                        "'scores'",
                        file,
                        request.parameters().stream().map(Path::of).toList()));
        var maker = Request.COMMANDS.get(request.command());
        if (maker == null) {
            screen.write("cacekit " + Version.get() + "\n");
            reply.with("result", version(console));
        } else {
            Runnable command = maker.apply(console);
            new OptionKeys(command).set(request.options(), request.parameters().toArray(String[]::new));
            command.run();
        }
        return reply.with("text", screen.toString()).with("warnings", warnings);
    }

    /** Lists each command's options from their definitions, so that a client needs no list of its own. */
    private static Json version(Console console) {
        Map<String, Object> commands = new TreeMap<>();
        Request.COMMANDS.forEach((name, command) -> commands.put(
                name,
                new OptionKeys(command.apply(console))
                        .options().stream()
                                .map(option -> new Json()
                                        .with("name", OptionKeys.key(option))
                                        .with("value", option.arity().max() == 0 ? null : option.paramLabel())
                                        .with("several", option.isMultiValue())
                                        .with("required", option.required())
                                        .with("path", OptionKeys.isPath(option))
                                        .with("description", String.join(" ", option.description())))
                                .toList()));
        return new Json()
                .with("protocol", Request.PROTOCOL)
                .with("version", Version.get())
                .with("commands", commands);
    }

    @Override
    public Optional<Table> frame() {
        return request.frame();
    }

    @Override
    public Cacekit cacekit(PluginOptions options) {
        return plugins.cacekit(options);
    }

    @Override
    public void update(String task, long done, long total) {
        progress.update(task, done, total);
    }

    @Override
    public void results(Printable results) {
        Json json = results.json();
        reply.with("result", json).with("document", results.document().parts(), DocumentJson::of);
        codedWarnings = warningsIn(JsonObject.parse(json.text().getBytes(StandardCharsets.UTF_8)))
                .toList();
    }

    @Override
    public void details(Printable results) {
        Document document = results.document();
        reply.with("details", TerminalText.of(document)).with("details_document", document.parts(), DocumentJson::of);
    }

    @Override
    public boolean wantsScores() {
        return request.scores().isPresent();
    }

    @Override
    public void scores(Table scores) {
        Path file = request.scores().orElseThrow();
        try (OutputStream out = Files.newOutputStream(file)) {
            reply.with("scores", BinaryColumns.write(scores, out));
        } catch (IOException e) {
            throw new DataException("The scores cannot be written: " + e.getMessage() + ".", e);
        }
    }

    @Override
    public void warn(String kind, String message) {
        warnings.add(new Json()
                .with("kind", kind)
                .with("code", codeOf(message))
                .with("message", Names.printable(message))
                .with("options", OptionKeys.namedIn(message)));
    }

    /** A line merges the warnings of one code across the analyses, and ends with the last of them in full. */
    private @Nullable String codeOf(String line) {
        return codedWarnings.stream()
                .filter(warning -> line.endsWith(warning.required("message", String.class)))
                .map(warning -> warning.required("code", String.class))
                .findFirst()
                .orElse(null);
    }

    private static Stream<JsonObject> warningsIn(Object json) {
        if (json instanceof JsonObject object) {
            return object.members().get("code") instanceof String
                            && object.members().get("message") instanceof String
                    ? Stream.of(object)
                    : object.members().values().stream().flatMap(Answer::warningsIn);
        }
        return json instanceof List<?> items ? items.stream().flatMap(Answer::warningsIn) : Stream.empty();
    }
}
