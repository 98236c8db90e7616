package org.cacekit.diagnostics.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cacekit.api.Progress;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.spec.Settings;
import org.cacekit.common.Indices;
import org.cacekit.common.Vectors;
import org.cacekit.diagnostics.selection.Problem.HeldOut;
import org.cacekit.engine.Run;
import org.cacekit.estimators.Cacekit;
import org.cacekit.linalg.ejml.EjmlBackend;
import org.cacekit.linalg.ejml.EjmlModule;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The paths and the cross-validation against those of glmnet, which make-paths.R wrote. */
class GlmnetTest {
    private static final double TOLERANCE = 1e-4;

    private static double[][] read(String name) throws IOException {
        try (InputStream in = GlmnetTest.class.getResourceAsStream(name + ".csv")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .skip(1)
                    .map(line -> Stream.of(line.split(","))
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toArray(double[][]::new);
        }
    }

    private static Problem problem(String name) throws IOException {
        double[][] rows = read("data");
        IntFunction<double[]> column =
                k -> Stream.of(rows).mapToDouble(row -> row[k]).toArray();
        boolean logistic = name.startsWith("logistic");
        boolean weighted = name.endsWith("weighted");
        return new Problem(
                IntStream.range(4, rows[0].length).mapToObj(column).toArray(double[][]::new),
                weighted ? 1 : 0,
                column.apply(logistic ? 3 : 2),
                logistic,
                weighted ? column.apply(1) : Vectors.filled(rows.length, 1),
                Indices.runs(Stream.of(rows).mapToInt(row -> (int) row[0]).toArray()));
    }

    private static void assertCoefficients(double[] actual, double[] reference) {
        assertThat(Arrays.copyOf(actual, actual.length - 1))
                .containsExactly(Arrays.copyOfRange(reference, 2, reference.length), within(TOLERANCE));
        for (int j = 2; j < reference.length; j++) {
            assertThat(actual[j - 2] == 0).isEqualTo(Math.abs(reference[j]) < 1e-9);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"linear", "linear-weighted", "logistic", "logistic-weighted"})
    void theWholePathAgrees(String name) throws IOException {
        Problem problem = problem(name);
        Backend backend = new EjmlBackend();
        Loss loss = problem.logistic
                ? new LogisticLoss(problem, HeldOut.NOBODY, backend)
                : SquaredLoss.sharing(problem).apply(HeldOut.NOBODY);
        LassoPath path =
                new LassoPath(loss, problem.penaltyFactors(HeldOut.NOBODY), CrossValidation.TOLERANCE, backend);
        double[][] reference = read(name);
        assertThat(reference.length).isGreaterThan(40);
        for (double[] row : reference) {
            assertCoefficients(path.solve(row[0]), row);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"linear", "linear-weighted", "logistic", "logistic-weighted"})
    void crossValidationFindsThePenaltyThatTheWholeCurveGives(String name) throws IOException {
        double[][] reference = read(name);
        try (Run run = Cacekit.create(new EjmlModule()).engine().start(Settings.defaults(), Progress.NONE)) {
            CrossValidation validation = CrossValidation.of(problem(name), run, name);
            List<CrossValidation.Step> steps = validation.steps();
            for (int k = 0; k < Math.min(steps.size(), reference.length); k++) {
                assertThat(steps.get(k).penalty()).isCloseTo(reference[k][0], withinPercentage(100 * TOLERANCE));
                assertThat(steps.get(k).heldOutDeviance()).isCloseTo(reference[k][1], within(TOLERANCE));
            }
            assertCoefficients(
                    validation.best().coefficients(),
                    Stream.of(reference)
                            .min(Comparator.comparingDouble(row -> row[1]))
                            .orElseThrow());
        }
    }
}
