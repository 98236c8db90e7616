package org.cacekit.cli.internal.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cacekit.cli.internal.serve.Wire.request;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.inject.AbstractModule;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cacekit.cli.internal.Main;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The server as a process of its own, under a shell, with the jars that the packages for R and Python carry. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(120)
class ServeCommandTest {
    private static final String ENDLESS = "'variance': 'bootstrap', 'replications': 100000";

    @TempDir
    Path folder;

    private Process shell;
    private ProcessHandle server;

    /** A plug-in that talks. */
    public static final class Talkative extends AbstractModule {
        @Override
        protected void configure() {
            System.out.println("Loading the plug-in");
        }
    }

    /** Starts a script in which "$@" is the server. */
    private void start(String script) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        ProcessBuilder builder = new ProcessBuilder(
                        "sh", "-c", script, "sh", java, "-XX:TieredStopAtLevel=1", Main.class.getName(), "serve")
                .redirectError(folder.resolve("err").toFile());
        builder.environment()
                .put(
                        "CLASSPATH",
                        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                                .filter(jar -> !jar.matches(".*(nd4j|bytedeco|parquet).*"))
                                .collect(Collectors.joining(File.pathSeparator)));
        shell = builder.start();
        assertThat(ask(Wire.json("{'protocol': 1, 'id': 0, 'command': 'list'}")).at("/result/backends"))
                .hasSize(1);
        server = shell.descendants()
                .filter(process -> process.children().findAny().isEmpty())
                .findFirst()
                .orElseThrow();
    }

    @AfterEach
    void stop() {
        server.destroyForcibly();
        shell.destroyForcibly();
    }

    private JsonNode send(Object request) throws IOException {
        shell.getOutputStream().write(Wire.line(request));
        shell.getOutputStream().flush();
        return Wire.reply(shell.inputReader().readLine());
    }

    private JsonNode ask(Object request) throws IOException {
        JsonNode reply = send(request);
        while (reply.path("type").asText().equals("progress")) {
            reply = Wire.reply(shell.inputReader().readLine());
        }
        return reply;
    }

    @Test
    void survivesCtrlCAndPlugInsAndEndsWithItsInput() throws IOException, InterruptedException {
        start("\"$@\"; exit $?");
        assertThat(send(request(1, "estimate", ENDLESS)).path("type").asText()).isEqualTo("progress");
        assertThat(new ProcessBuilder("sh", "-c", "kill -INT " + server.pid())
                        .start()
                        .waitFor())
                .isZero();
        assertThat(ask(Wire.json("{'cancel': 1}")).path("kind").asText()).isEqualTo("cancelled");

        ObjectNode withPlugin = request(2, "estimate", "");
        withPlugin.withObjectProperty("options").put("plugin", talkativeJar().toString());
        assertThat(ask(withPlugin).path("text").asText()).contains("CACE-T");
        assertThat(ask(withPlugin).path("text").asText()).contains("CACE-T");
        assertThat(folder.resolve("err")).content().containsOnlyOnce("Loading the plug-in");

        assertThat(ask(request(3, "estimate", "'backend': 'nd4j'"))
                        .path("message")
                        .asText())
                .contains("without ND4J");
        Path parquet = Files.writeString(folder.resolve("a.parquet"), "PAR1" + "\0".repeat(20) + "PAR1");
        assertThat(ask(request(4, "estimate", "").put("data", parquet.toString()))
                        .path("message")
                        .asText())
                .contains("no reader for Parquet");

        shell.getOutputStream().close();
        assertThat(shell.waitFor()).isZero();
    }

    @Test
    void endsWithItsParentThoughItsStreamsStayOpen() throws IOException {
        // Java closes a child's streams when the child ends, so a process between them is the one to end.
        start("exec 3<&0; (\"$@\"; exit) <&3 & exec sleep 120");
        assertThat(send(request(1, "estimate", ENDLESS)).path("type").asText()).isEqualTo("progress");
        server.parent().orElseThrow().destroyForcibly();
        assertThat(server.onExit()).succeedsWithin(Duration.ofSeconds(30));
    }

    private Path talkativeJar() throws IOException {
        Path jar = folder.resolve("talkative.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new JarEntry("META-INF/services/com.google.inject.Module"));
            out.write(Talkative.class.getName().getBytes(StandardCharsets.UTF_8));
        }
        return jar;
    }
}
