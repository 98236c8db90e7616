package org.cacekit.linalg.nd4j;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.cacekit.api.ComputationException;
import org.cacekit.api.linalg.Backend;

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
                () -> square(backend, matrix))) {
            try {
                report.add(Double.toString(use.get()[0]));
            } catch (ComputationException e) {
                report.add(e.getMessage());
            }
        }
        if (arguments.length > 1) {
            report.add(Application.settings());
        }
        Files.write(Path.of(arguments[0]), report, StandardCharsets.UTF_8);
    }

    private static double[] square(Backend backend, double[][] columns) {
        double[][] sum = {{0}};
        // BLAS would complain on standard output of a product without columns.
        backend.addCrossProduct(new double[0][], columns, new double[] {1}, 0, 1, new double[0][]);
        backend.addCrossProduct(columns, columns, new double[] {0.25}, 0, 1, sum);
        return sum[0];
    }
}
