package org.cacekit.verification.contract.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.solver.Solver;
import org.cacekit.api.spec.Settings;
import org.cacekit.common.Vectors;
import org.cacekit.verification.crosscheck.Crosscheck;

/** Assertions that the contracts share. */
final class Expect {
    private static final int THREADS = 4;
    private static final int REPEATS = 24;

    private Expect() {}

    /** Entries must be finite, and agree to a share of the largest expected one. */
    static void close(String what, double[][] actual, double[][] expected, double share) {
        assertThat(actual.length).as("rows of %s", what).isEqualTo(expected.length);
        double size =
                Arrays.stream(expected).mapToDouble(Vectors::largest).max().orElse(0);
        for (int i = 0; i < expected.length; i++) {
            near(what + ", row " + i, actual[i], expected[i], share * size);
        }
    }

    static void close(String what, double[] actual, double[] expected, double share) {
        near(what, actual, expected, share * Vectors.largest(expected));
    }

    /** Estimates and standard errors must agree to a ten-millionth of a standard error, unless only one took the shortcut of {@code auto}. */
    static void same(String what, List<Estimate> actual, List<Estimate> expected) {
        assertThat(actual).as(what).hasSameSizeAs(expected);
        for (int e = 0; e < expected.size(); e++) {
            Estimate got = actual.get(e);
            Estimate wanted = expected.get(e);
            double allowed = Crosscheck.DEFAULT_TOLERANCE * wanted.stdError();
            assertThat(got.estimate())
                    .as("estimate of %s %s", wanted.estimator(), what)
                    .isCloseTo(wanted.estimate(), within(allowed));
            assertThat(got.stdError())
                    .as("standard error of %s %s", wanted.estimator(), what)
                    .isCloseTo(
                            wanted.stdError(),
                            within(got.shortcut() == wanted.shortcut() ? allowed : 0.01 * wanted.stdError()));
        }
    }

    /** Every backend and solver must give what the defaults give. */
    static void sameOnAll(Bench bench, Function<Settings, List<Estimate>> analysis) {
        List<Estimate> expected = analysis.apply(bench.settings());
        for (Backend backend : bench.cacekit().backends()) {
            for (Solver solver : bench.cacekit().solvers()) {
                Settings settings = bench.settings().withBackend(backend.id()).withSolver(solver.id());
                same("on " + backend.id() + " with " + solver.id(), analysis.apply(settings), expected);
            }
        }
    }

    /** The shortcuts must give what the plain path gives. The bootstrap has some of its own. */
    static void sameOnThePlainPath(Bench bench, Function<Settings, List<Estimate>> analysis) {
        for (String variance : List.of(bench.settings().variance(), "bootstrap")) {
            Settings settings = bench.settings().withVariance(variance).withReplications(20);
            same(
                    "under " + variance + ", beside --shortcuts off; check what its blocks declare",
                    analysis.apply(settings.withShortcuts(true)),
                    analysis.apply(settings.withShortcuts(false)));
        }
    }

    /** Numbered tasks must give the same bits on many threads at once as they do one after another. */
    static void threadSafe(String what, IntFunction<double[][]> task) {
        List<Callable<double[][]>> tasks = new ArrayList<>();
        List<double[][]> alone = IntStream.range(0, THREADS).mapToObj(task).toList();
        IntStream.range(0, REPEATS).forEach(i -> tasks.add(() -> task.apply(i % THREADS)));
        ExecutorService threads = Executors.newFixedThreadPool(THREADS);
        try {
            List<Future<double[][]>> together = threads.invokeAll(tasks);
            for (int i = 0; i < REPEATS; i++) {
                close(what + " on many threads", together.get(i).get(), alone.get(i % THREADS), 0);
            }
        } catch (ExecutionException e) {
            throw new AssertionError(what + " fails on many threads: " + e.getCause(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The check was interrupted.");
        } finally {
            threads.shutdownNow();
        }
    }

    /** Returns a copy made as Spark makes one for its workers. */
    @SuppressWarnings({"unchecked", "BanSerializableRead"}) // It reads only what it has just written.
    static <T> T copyBySerializing(T value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
                out.writeObject(value);
            }
            try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
                return (T) in.readObject();
            }
        } catch (IOException | ClassNotFoundException e) {
            throw new AssertionError("It cannot be serialized, and so cannot run on Spark: " + e, e);
        }
    }

    private static void near(String what, double[] actual, double[] expected, double allowed) {
        assertThat(actual.length).as("length of %s", what).isEqualTo(expected.length);
        for (int k = 0; k < expected.length; k++) {
            // Assertions cost too much to make one for each entry of a large matrix.
            if (!(Math.abs(actual[k] - expected[k]) <= allowed)) {
                assertThat(expected[k]).as("%s, entry %d", what, k).isFinite();
                assertThat(actual[k]).as("%s, entry %d", what, k).isFinite().isCloseTo(expected[k], within(allowed));
            }
        }
    }
}
