package org.cacekit.linalg.nd4j;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bytedeco.openblas.global.openblas;
import org.cacekit.api.ComputationException;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.support.Vectors;

/** Uses the backend in a JVM of its own, and writes what happened to a file, so that both streams stay empty. */
final class Probe {
    private Probe() {}

    public static void main(String[] arguments) throws IOException {
        List<String> report = new ArrayList<>();
        Backend backend = new Nd4jBackend();
        double[][] matrix = {{4}};
        for (Supplier<double[]> use : List.<Supplier<double[]>>of(
                () -> backend.cholesky(matrix, 0).solve(new double[] {2}),
                () -> backend.lu(matrix, 0).solve(new double[] {2}),
                () -> backend.singularValues(matrix),
                () -> square(backend, 1))) {
            try {
                report.add(Double.toString(use.get()[0]));
            } catch (ComputationException e) {
                report.add(e.getMessage());
            }
        }
        if (arguments.length > 1) {
            report.add(Integer.toString(openblas.blas_get_num_threads()));
            report.add(Double.toString(callersShareOfWork(backend)));
        }
        Files.write(Path.of(arguments[0]), report, StandardCharsets.UTF_8);
    }

    /** Works from a thread that did not load the libraries, as cacekit's workers do. */
    private static double callersShareOfWork(Backend backend) {
        return CompletableFuture.supplyAsync(
                        () -> {
                            Map<String, Long> before = ticks();
                            square(backend, 1500);
                            Map<String, Long> after = ticks();
                            double own = after.get("caller") - before.getOrDefault("caller", 0L);
                            return own / (own + after.get("java") - before.get("java"));
                        },
                        task -> new Thread(task, "caller").start())
                .join();
    }

    /** Returns Linux's count of processor time by thread name. OpenBLAS's threads inherit the name {@code java}. */
    private static Map<String, Long> ticks() {
        Map<String, Long> ticks = new HashMap<>();
        try (Stream<Path> threads = Files.list(Path.of("/proc/self/task"))) {
            for (Path thread : threads.toList()) {
                String[] parts = Files.readString(thread.resolve("stat")).split("[()]", -1);
                ticks.merge(parts[1], Long.parseLong(parts[parts.length - 1].split(" ", -1)[12]), Long::sum);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return ticks;
    }

    private static double[] square(Backend backend, int size) {
        double[][] columns = new double[size][];
        Arrays.fill(columns, Vectors.filled(4 * size, 1));
        double[][] sum = new double[size][size];
        backend.addCrossProduct(columns, columns.clone(), columns[0], 0, 4 * size, sum);
        return sum[0];
    }
}
