package org.cacekit.verification.contract.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.multibindings.Multibinder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.solver.Solver;
import org.cacekit.api.spec.Settings;
import org.cacekit.common.Vectors;
import org.cacekit.estimators.Cacekit;

/** The contract of a backend. */
public final class BackendChecks {
    private BackendChecks() {}

    public static Map<String, Runnable> of(Backend backend) {
        ProductChecks products = new ProductChecks(backend);
        FactorChecks factors = new FactorChecks(backend);
        Map<String, Runnable> checks = new LinkedHashMap<>();
        checks.put("product-shapes", products::shapes);
        checks.put("product-weights", products::weights);
        checks.put("product-ranges", products::ranges);
        checks.put("product-not-a-number", products::notANumber);
        checks.put("product-zero-weight", products::zeroWeight);
        checks.put("cholesky", factors::cholesky);
        checks.put("lu", factors::lu);
        checks.put("right-hand-side", factors::rightHandSide);
        checks.put("dependent-column", factors::dependentColumn);
        checks.put("pivot-tolerance", factors::tolerance);
        checks.put("ill-conditioned", factors::illConditioned);
        checks.put("singular-values", factors::singularValues);
        checks.put("inputs-unchanged", () -> inputsUnchanged(backend));
        checks.put("thread-safe", () -> Expect.threadSafe(backend.id(), seed -> everything(backend, seed)));
        checks.put("serializable", () -> serializable(backend));
        checks.put("longley", () -> longley(backend));
        return checks;
    }

    private static void inputsUnchanged(Backend backend) {
        double[][] x = Matrices.random(9, 70, 1);
        double[][] z = Matrices.random(4, 70, 2);
        double[][] square = Matrices.gram(x);
        double[] b = Matrices.random(1, 9, 3)[0];
        double[][] inputs = Stream.of(x, z, square, new double[][] {b})
                .flatMap(Arrays::stream)
                .toArray(double[][]::new);
        double[][] before = Matrices.copy(inputs);
        Map<String, Runnable> calls = new LinkedHashMap<>();
        calls.put("a symmetric product", () -> backend.addCrossProduct(x, x, z[0], 0, 70, new double[9][9]));
        calls.put("a product", () -> backend.addCrossProduct(x, z, z[0], 0, 70, new double[9][4]));
        calls.put("cholesky", () -> backend.cholesky(square, 0).solve(b));
        calls.put("lu", () -> backend.lu(square, 0).solve(b));
        calls.put("singularValues", () -> backend.singularValues(square));
        calls.forEach((name, call) -> {
            call.run();
            Expect.close("the inputs after " + name, inputs, before, 0);
        });
    }

    private static void serializable(Backend backend) {
        double[][] expected = everything(backend, 1);
        Expect.close("a copy's results", everything(Expect.copyBySerializing(backend), 1), expected, 0);
    }

    private static void longley(Backend backend) {
        Cacekit cacekit = Cacekit.create(binder ->
                Multibinder.newSetBinder(binder, Backend.class).addBinding().toInstance(backend));
        for (Solver solver : cacekit.solvers()) {
            assertThat(Longley.correctDigits(
                            cacekit,
                            new Bench(cacekit, Settings.defaults()).settings().withSolver(solver.id())))
                    .as("correct digits in the worst coefficient, with %s", solver.id())
                    .isGreaterThanOrEqualTo(9);
        }
    }

    private static double[][] everything(Backend backend, int seed) {
        int size = 40;
        double[][] x = Matrices.random(size, 1500, seed);
        double[][] product = new double[size][size];
        backend.addCrossProduct(x, x, Vectors.product(x[0], x[0]), 0, x[0].length, product);
        double[] b = Arrays.copyOf(x[1], size);
        return new double[][] {
            backend.cholesky(product, 0).solve(b), backend.lu(product, 0).solve(b), backend.singularValues(product)
        };
    }
}
