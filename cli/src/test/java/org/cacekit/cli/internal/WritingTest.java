package org.cacekit.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cacekit.cli.internal.Invocation.EXAMPLE;
import static org.cacekit.cli.internal.Invocation.ROLES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.cacekit.options.OutputFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files that commands refuse to write, and what an interrupted command leaves. */
class WritingTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "estimate, --output, t.docx, For Word or PDF",
        "diagnose, --output, t.PDF, .tex or .xlsx",
        "sensitivity, --output, t.csv.gz, written as .gz",
        "estimate, --output, t.html, written as .html",
        "estimate, --save-scores, s.dta, End its name in .csv.",
        "report, --output, r.pdf, End its name in .html",
        "generate, --output, trial.xlsx, End its name in .csv."
    })
    void anExtensionMayNotPromiseAnotherFormat(String command, String option, String name, String words) {
        String file = option + "=" + folder.resolve(name);
        Invocation run = command.equals("generate")
                ? Invocation.words(command, file)
                : Invocation.of(command, EXAMPLE, ROLES, file);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(option, words).hasLineCount(1);
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource({"t.docx, --format=table", "t.txt, --seed=1", "run.2, --seed=1", "pdf, --seed=1"})
    void textGoesToAnyOtherNameOrWhereItIsAskedFor(String name, String option) {
        Invocation.of("estimate", EXAMPLE, ROLES, option, "--output=" + folder.resolve(name));
        assertThat(folder.resolve(name)).content().contains("CACE-T");
    }

    @Test
    void aReadOnlyFileStays() throws IOException {
        Path file = Files.writeString(folder.resolve("final.csv"), "published");
        assertThat(file.toFile().setReadOnly()).isTrue();
        Invocation run = Invocation.of("estimate", EXAMPLE, ROLES, "--output=" + file);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("is read-only");
        assertThat(file).hasContent("published");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS) // Backslashes in an options file are escapes.
    void anOptionsFileStaysEvenIfAnotherIncludesIt() throws IOException {
        Path inner = Files.writeString(folder.resolve("the roles.txt"), ROLES);
        Path outer = Files.writeString(folder.resolve("options.txt"), "'@" + inner + "'");
        for (String option : List.of("--output=" + outer, "--save-scores=" + folder.resolve("./the roles.txt"))) {
            Invocation run = Invocation.words("estimate", EXAMPLE.toString(), "@" + outer, option);
            assertThat(run.status()).isEqualTo(2);
            assertThat(run.err()).contains("would overwrite the options file");
        }
        assertThat(inner).hasContent(ROLES);
        assertThat(outer).hasContent("'@" + inner + "'");
    }

    /** Java ends in the same way on the signal that {@code destroy} sends as on Ctrl-C. */
    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aSignalInTheMiddleOfWritingLeavesTheOldFileAndNoOther() throws Exception {
        Path file = Files.writeString(folder.resolve("out.csv"), "earlier");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        EndlessWriter.class.getName(),
                        file.toString())
                .start();
        try {
            assertThat(process.getInputStream().read()).isEqualTo('!');
            assertThat(folder.toFile().list()).hasSize(2);
            process.destroy();
            assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        assertThat(folder.toFile().list()).containsExactly("out.csv");
        assertThat(file).hasContent("earlier");
    }

    static final class EndlessWriter {
        private EndlessWriter() {}

        public static void main(String[] arguments) {
            new OutputFile(Path.of(arguments[0]), List.of()).write(out -> {
                System.out.println("!");
                while (true) {
                    LockSupport.park();
                }
            });
        }
    }
}
