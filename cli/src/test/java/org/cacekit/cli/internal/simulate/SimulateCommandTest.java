package org.cacekit.cli.internal.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.Multibinder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.trial.Trial;
import org.cacekit.cli.internal.Invocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulateCommandTest {
    private static final String SMALL = "simulate --clusters 12 --replications 5 ";

    private record Run(int status, String out, String err) {
        /** Returns one column of CSV output. */
        List<String> column(String name) {
            List<List<String>> lines =
                    out.lines().map(line -> List.of(line.split(",", -1))).toList();
            return lines.stream()
                    .skip(1)
                    .map(line -> line.get(lines.get(0).indexOf(name)))
                    .toList();
        }
    }

    /** Adds an estimator that does not say whom it describes. */
    public static final class Extension extends AbstractModule {
        @Override
        protected void configure() {
            Multibinder.newSetBinder(binder(), Estimator.class).addBinding().toInstance(new Estimator() {
                @Override
                public String id() {
                    return "as-served";
                }

                @Override
                public String description() {
                    return "recipients against recipients";
                }

                @Override
                public Estimand define(Trial trial) {
                    return trial.gap(id(), trial.receipt());
                }
            });
        }
    }

    @Test
    void aGeneratedFileGivesTheEstimateThatTheSimulationSaw(@TempDir Path folder) {
        String design = "--clusters 24 --blocks 3 --log-weight-sd 0.5 --seed 7";
        String file = folder.resolve("trial.csv").toString();
        assertThat(run("generate " + design + " --output", file).status()).isZero();
        Run estimate = run(
                "estimate --outcome y --treatment t --receipt r --cluster cluster --block block --weights weight"
                        + " --covariates x1,x2 --estimators cace-t --format csv",
                file);
        Run two = run("simulate --replications 2 --estimators cace-t --outcome-covariates with --format csv " + design);
        assertThat(Math.abs(first(estimate, "estimate") - first(two, "mean")))
                .isCloseTo(first(two, "sd") / Math.sqrt(2), within(1e-10));
    }

    @Test
    void generateWritesOnlyTheColumnsOfTheDesign() {
        assertThat(run("generate --people 10 --noise-covariates 1").out().lines())
                .hasSize(11)
                .startsWith("t,r,y,x1,x2,x3");
    }

    @Test
    void jsonIsTheSameAtAnyThreadCount() {
        String json = run(SMALL + "--format json --threads 1").out();
        assertThat(json).isEqualTo(run(SMALL + "--format json --threads 3").out());
        for (String key :
                "schema results estimator covariates truth mean sd mean_se coverage power failures coverage_mc_error"
                        .split(" ", -1)) {
            assertThat(json).contains('"' + key + '"');
        }
    }

    @Test
    void aPluginWithoutAPopulationHasNoTruthOrCoverage(@TempDir Path folder) throws IOException {
        Path jar = folder.resolve("extension.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new JarEntry("META-INF/services/com.google.inject.Module"));
            out.write(Extension.class.getName().getBytes(StandardCharsets.UTF_8));
        }
        Run run = run(SMALL + "--estimators as-served --format csv --plugin", jar.toString());
        assertThat(run.column("truth")).containsExactly("", "");
        assertThat(run.column("coverage")).containsExactly("", "");
        assertThat(run.column("power")).hasSize(2).doesNotContain("");
    }

    @Test
    void theProvenanceHoldsTheDesignAndTheAssumptions() {
        Run run = run(
                "simulate --design two-per-arm --replications 2 --estimators cace-t --format json --true-odds-ratio inf"
                        + " --receipt-odds-ratio inf --attrition weights --variance-cluster block --assignment-probability 0.5");
        assertThat(run.out().replaceAll("[\\s\"]", ""))
                .contains(
                        "blocks:10",
                        "true-odds-ratio:inf",
                        "receipt-odds-ratio:inf",
                        "response-covariates:x1,x2,r",
                        "variance-cluster:block",
                        "assignment-probability:0.5",
                        "failures:0");
    }

    @Test
    void failedFitsAreWarnedOf() {
        Run run = run(SMALL + "--receipt-rate-control 0 --estimators itt,always-takers");
        assertThat(run.status()).isZero();
        assertThat(run.err()).contains("always-takers with covariates gave no estimate in 5 of 5 trials");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "simulate --help",
                "generate --help",
                SMALL + "--subgroups 2 --pairs",
                "simulate --paper-tables --replications 20"
            })
    void outputFitsATerminal(String command) {
        assertThat(run(command).out().lines()).hasSizeGreaterThan(30).allMatch(line -> line.length() <= 80);
    }

    @ParameterizedTest
    @CsvSource({
        "simulate --paper-tables --clusters 20, Remove --clusters",
        "simulate --cluster-sizes lognorml, lognormal",
        "simulate --replications 1, --replications is 1",
        "simulate --estimators cace, --estimators has no",
        "simulate --bootstrap-samples 50, needs --variance bootstrap",
        "simulate --covariates x3, x3",
        "simulate --scale ratio, --outcome-mean",
        "simulate --assignment-probability p, takes only a number",
        "simulate --variance-cluster district, district",
        "simulate --set a.b=1, --set has no",
        "generate --design two-hug, two-huge",
        "generate --design two-huge --people 50, --design two-huge sets --clusters",
        "generate --attrition-slope-control 1, without --attrition-rate-control",
        "generate --icc 2, --icc is 2",
        "generate --pairs --share-treated 0.7, plays no part with --pairs"
    })
    void wrongOptionsAreNamed(String command, String message) {
        Run run = run(command);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
        assertThat(run.out()).isEmpty();
    }

    private static double first(Run run, String column) {
        return Double.parseDouble(run.column(column).get(0));
    }

    private static Run run(String words, String... paths) {
        Invocation run = Invocation.words(
                Stream.concat(Stream.of(words.split(" ", -1)), Stream.of(paths)).toArray(String[]::new));
        return new Run(run.status(), run.out(), run.err());
    }
}
