package org.cacekit.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cacekit.cli.internal.Invocation.ROOT;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cacekit.cli.internal.console.Console;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** The manual's commands run, its Java is code that is compiled, and its links lead somewhere. */
class ManualTest {
    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(ROOT.resolve("README.md")),
                            docs.filter(page -> page.toString().endsWith(".md")).sorted())
                    .toList();
        }
    }

    private static List<String> fences(Path page, String language) throws IOException {
        return Pattern.compile("(?ms)^```" + language + "\n(.*?)^```")
                .matcher(Files.readString(page))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static String withoutSpace(String code) {
        return code.replaceAll("\\s+", "");
    }

    /** A page's commands run in order in a folder of their own, where cacekit is this build. */
    @ParameterizedTest
    @MethodSource("pages")
    void commandsRun(Path page, @TempDir Path folder) throws IOException, InterruptedException {
        Path command = Files.writeString(
                folder.resolve("cacekit"),
                "#!/bin/sh\nexec \"$JAVA\" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 " + Main.class.getName()
                        + " \"$@\"\n");
        assertThat(command.toFile().setExecutable(true)).isTrue();
        Files.createDirectories(folder.resolve("examples/study"));
        try (Stream<Path> examples = Files.walk(ROOT.resolve("examples"), 2)) {
            for (Path file : examples.filter(path -> path.toString().matches(".*\\.(csv|toml)"))
                    .toList()) {
                Files.copy(file, folder.resolve(ROOT.relativize(file)));
            }
        }
        String script = fences(page, "sh").stream()
                .filter(fence ->
                        Pattern.compile("(?m)^(\\./)?cacekit ").matcher(fence).find())
                .collect(Collectors.joining());
        ProcessBuilder shell = new ProcessBuilder("bash", "-euo", "pipefail", "-c", script)
                .directory(folder.toFile())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD);
        shell.environment()
                .put(
                        "JAVA",
                        Path.of(System.getProperty("java.home"), "bin", "java").toString());
        shell.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        shell.environment().merge("PATH", folder.toString(), (path, here) -> here + ":" + path);
        Process process = shell.start();
        String errors = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(errors).isZero();
    }

    @Test
    void javaSnippetsAreCompiledCode() throws IOException {
        StringBuilder sources = new StringBuilder();
        try (Stream<Path> files = Files.find(
                ROOT, 16, (path, attributes) -> ROOT.relativize(path).toString().matches(".*/src/.*\\.java"))) {
            for (Path file : files.toList()) {
                sources.append(withoutSpace(Files.readString(file).replaceAll("(?s)/\\*\\*.*?\\*/", "")));
            }
        }
        for (Path page : pages()) {
            for (String snippet : fences(page, "java")) {
                assertThat(snippet.replaceAll("(?s)/\\*\\*.*?\\*/", "").lines())
                        .as("%s", page)
                        .allMatch(line -> sources.indexOf(withoutSpace(line)) >= 0);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksResolve(Path page) throws IOException {
        assertThat(Pattern.compile("]\\(([^):#]+)[)#]")
                        .matcher(Files.readString(page))
                        .results()
                        .map(link -> page.resolveSibling(link.group(1))))
                .allMatch(Files::exists);
    }

    @Test
    void everyHelpFitsAndHasAnExample() {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        CommandLine cacekit = Main.commandLine(new Console(InputStream.nullInputStream(), nowhere, nowhere, false), "");
        for (String command : cacekit.getSubcommands().keySet()) {
            Invocation help = Invocation.words(command, "--help");
            assertThat(help.status()).isZero();
            assertThat(help.out()).containsSubsequence("Example", "cacekit " + command);
            assertThat(help.out().lines()).allMatch(line -> line.length() <= 80);
        }
    }
}
