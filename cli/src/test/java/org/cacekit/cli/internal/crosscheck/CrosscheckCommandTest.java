package org.cacekit.cli.internal.crosscheck;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.cacekit.cli.internal.Main;
import org.cacekit.cli.internal.console.Console;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CrosscheckCommandTest {
    private static final String ANALYSIS =
            "crosscheck ../examples/tutoring.csv --outcome math_score --treatment offered"
                    + " --receipt tutored --cluster school --covariates pretest --estimators itt,cace-t";

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @Test
    void agreementExitsZeroWithEveryPairAndModel() {
        assertThat(run("--tolerance", "1e-9")).isZero();

        assertThat(out.toString())
                .containsPattern("ejml, newton +reference +reference")
                .contains(
                        "nd4j, levenberg-marquardt",
                        "ejml, newton, no shortcuts",
                        "treatment-arm receipt",
                        "Passed: all 5 runs agree within 1.0e-09");
        assertThat(out.toString().lines()).allMatch(line -> line.length() <= 80);
        assertThat(err.toString()).isEmpty();
    }

    @Test
    void theChosenPairIsTheReference() {
        assertThat(run("--backend", "nd4j", "--solver", "levenberg-marquardt")).isZero();

        assertThat(out.toString()).containsPattern("nd4j, levenberg-marquardt +reference");
    }

    @Test
    void disagreementExitsOneAndStillWritesTheResults(@TempDir Path folder) {
        Path file = folder.resolve("check.json");

        assertThat(run("--tolerance", "0", "--format", "json", "--output", file.toString()))
                .isEqualTo(1);

        assertThat(file)
                .content(StandardCharsets.UTF_8)
                .contains(
                        "\"schema\" : 1", "\"passed\" : false", "\"condition_number\"", "\"std_errors\"", "\"sha256\"");
        assertThat(err.toString()).startsWith("error: The cross-check failed. ").hasLineCount(1);
    }

    @Test
    void csvHasARowForEachFigure() {
        assertThat(run("--format", "csv")).isZero();

        assertThat(out.toString())
                .startsWith("measure,backend,solver,outcome,subgroup,model,value,note,arm,shortcuts\n")
                .contains(
                        "\nstd_errors,nd4j,newton,,,,", "\ndf,nd4j,newton,,,,", "\njacobian_gap,,,math_score,,cace-t,")
                .hasLineCount(1 + 4 * 3 + 2 * 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-1", "NaN", "Infinity", "tight"})
    void aWrongToleranceIsAWrongOption(String tolerance) {
        assertThat(run("--tolerance", tolerance)).isEqualTo(2);

        assertThat(err.toString()).contains("--tolerance").hasLineCount(1);
        assertThat(out.toString()).isEmpty();
    }

    private int run(String... more) {
        Console console = new Console(InputStream.nullInputStream(), new PrintWriter(out), new PrintWriter(err), false);
        return Main.run(
                console,
                Stream.concat(Stream.of(ANALYSIS.split(" ")), Stream.of(more)).toArray(String[]::new));
    }
}
