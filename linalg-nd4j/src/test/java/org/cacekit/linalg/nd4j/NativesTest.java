package org.cacekit.linalg.nd4j;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Native libraries load once in a process, so each case has its own. {@code -Dprobe.java.home} picks its Java. */
class NativesTest {
    private static final List<String> CLASS_PATH =
            List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1));
    private static final Pattern NATIVE_JAR = Pattern.compile(".*-(linux|macosx|windows)-\\w+\\.jar");

    @TempDir
    Path folder;

    @Test
    void loadingPrintsNothing() throws Exception {
        assertThat(probe(jar -> true, List.of())).containsExactly("0.5", "0.5", "4.0", "4.0");
    }

    @Test
    void withoutNativesEveryCallGivesOneLineThatNamesTheRemedy() throws Exception {
        List<String> emptyCache = List.of("-Dorg.bytedeco.javacpp.cachedir=" + folder, "-Djava.library.path=" + folder);

        refusesFourTimes(probe(NATIVE_JAR.asMatchPredicate().negate(), emptyCache));
    }

    @Test
    void withoutTheBindingsItIsTheSame() throws Exception {
        refusesFourTimes(probe(jar -> !jar.contains("bytedeco"), List.of()));
    }

    @Test
    void withoutNd4jItIsTheSame() throws Exception {
        refusesFourTimes(probe(jar -> !jar.contains("nd4j-api"), List.of()));
    }

    @Test
    void theApplicationsSettingsStay() throws Exception {
        assertThat(probe(jar -> true, List.of(), "settings"))
                .containsExactly("0.5", "0.5", "4.0", "4.0", "FLOAT c, BLAS threads 3, logging notices null");
    }

    private static void refusesFourTimes(List<String> lines) {
        assertThat(lines)
                .hasSize(4)
                .allSatisfy(line -> assertThat(line)
                        .startsWith("The nd4j backend's native libraries do not work here")
                        .endsWith("Use --backend ejml."));
    }

    private List<String> probe(Predicate<String> keep, List<String> options, String... more) throws Exception {
        Path report = folder.resolve("report");
        Path printed = folder.resolve("printed");
        String home = System.getProperty("probe.java.home", System.getProperty("java.home"));
        // The command line's launcher grants these two. Without them Java 24 and later warn.
        List<String> command =
                new ArrayList<>(List.of(Path.of(home, "bin", "java").toString(), "--enable-native-access=ALL-UNNAMED"));
        command.add("-Dsun.misc.unsafe.memory.access=allow");
        command.addAll(options);
        String path = CLASS_PATH.stream().filter(keep).collect(Collectors.joining(File.pathSeparator));
        command.addAll(List.of("-cp", path, Probe.class.getName(), report.toString()));
        command.addAll(List.of(more));
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(printed.toFile());
        builder.environment().put("OMP_NUM_THREADS", "3");
        // Java itself announces these on standard error.
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        Process process = builder.start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES))
                    .as("the probe ends")
                    .isTrue();
        } finally {
            process.destroyForcibly();
        }
        assertThat(printed).content(StandardCharsets.UTF_8).isEmpty();
        assertThat(process.exitValue()).isZero();
        return Files.readAllLines(report, StandardCharsets.UTF_8);
    }
}
