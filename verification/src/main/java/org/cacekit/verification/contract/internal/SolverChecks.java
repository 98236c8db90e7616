package org.cacekit.verification.contract.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.cacekit.api.solver.Solution.Status.DROPPED;
import static org.cacekit.api.solver.Solution.Status.ESTIMATED;
import static org.cacekit.api.solver.Solution.Status.UNBOUNDED;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cacekit.api.ComputationException;
import org.cacekit.api.data.Table;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Curve;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.solver.Solution;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.Regressor;
import org.cacekit.engine.Run;
import org.cacekit.estimators.blocks.Conditions;
import org.cacekit.estimators.blocks.Regression;

/** The contract of the solver that a bench's settings name, on eight rows whose roots can be found by hand. */
public final class SolverChecks {
    private static final double DIGITS = 1e-9;
    private static final Table ROWS = Table.builder()
            .numbers("y", 2, 4, 4, 4, 5, 5, 7, 9)
            .numbers("g", 0, 0, 0, 0, 1, 1, 1, 1)
            .numbers("twice g", 0, 0, 0, 0, 2, 2, 2, 2)
            .numbers("r", 1, 0, 0, 0, 1, 1, 0, 0)
            .numbers("sure if g", 1, 0, 0, 0, 1, 1, 1, 1)
            .build();
    private static final Quantity Y = Quantity.column("y");
    private static final List<Regressor> X = List.of(Regressor.INTERCEPT, Regressor.asIs("g", "g"));

    private final Bench bench;

    private SolverChecks(Bench bench) {
        this.bench = bench;
    }

    public static Map<String, Runnable> of(Bench bench) {
        SolverChecks own = new SolverChecks(bench);
        Map<String, Runnable> checks = new LinkedHashMap<>();
        checks.put("least-squares", own::leastSquares);
        checks.put("logit", own::logit);
        checks.put("far-start", own::farStart);
        checks.put("dependencies", own::dependencies);
        checks.put("flat-start", own::flatStart);
        checks.put("dependent-column", own::dependentColumn);
        checks.put("separation", own::separation);
        checks.put("no-root", own::noRoot);
        checks.put("iteration-limit", own::iterationLimit);
        checks.put("thread-safe", own::threadSafe);
        checks.put("trial", own::trial);
        return checks;
    }

    /** The groups' means are 3.5 and 6.5, in whatever unit. */
    private void leastSquares() {
        for (double unit : new double[] {1, 1e-9, 1e9}) {
            hasRoot(
                    Regression.leastSquares("means in units of " + unit, X, Quantity.ONE, Y.times(unit)),
                    3.5 * unit,
                    3 * unit);
        }
    }

    /** The groups' odds are 1/3 and 1. */
    private void logit() {
        hasRoot(logitOf("r"), -Math.log(3), Math.log(3));
    }

    /** A whole Newton step from 0 overflows. */
    private void farStart() {
        hasRoot(
                Regression.generalized("log means", X, Quantity.ONE, Y.times(1000), Curve.EXP),
                Math.log(3500),
                Math.log(6.5 / 3.5));
    }

    /** The mean is 5 and the variance 4. */
    private void dependencies() {
        Quantity deviation = Y.minus(Regression.mean("mean", Quantity.ONE, Y).fitted());
        hasRoot(Regression.mean("variance", Quantity.ONE, deviation.times(deviation)), 4);
    }

    /** Each group's mean as a multiple of the whole mean, which starts at 0 and there leaves the multiples no effect. */
    private void flatStart() {
        Quantity mean = Regression.mean("mean", Quantity.ONE, Y).fitted();
        hasRoot(
                Conditions.of("log multiples", X, index -> Y.minus(mean.times(index.map(Curve.EXP)))),
                Math.log(3.5 / 5),
                Math.log(6.5 / 3.5));
    }

    private void dependentColumn() {
        Block block = Regression.leastSquares(
                "collinear", List.of(X.get(0), X.get(1), Regressor.asIs("twice g", "twice g")), Quantity.ONE, Y);
        Solution found = solve(bench, block);
        assertThat(found.statuses(block))
                .as("the statuses, where the last column repeats another")
                .containsExactly(ESTIMATED, ESTIMATED, DROPPED);
        Expect.close(
                "the root, with the last parameter at its start",
                found.parameters().of(block),
                new double[] {3.5, 3, 0},
                DIGITS);
    }

    private void separation() {
        Block block = logitOf("sure if g");
        Solution found = solve(bench, block);
        double[] root = found.parameters().of(block);
        assertThat(found.statuses(block))
                .as("the statuses, where all of a group are served")
                .contains(UNBOUNDED);
        Expect.close(
                "the groups' chances at the limit",
                new double[] {Curve.LOGISTIC.value(root[0]), Curve.LOGISTIC.value(root[0] + root[1])},
                new double[] {0.25, 1},
                DIGITS);
    }

    private void noRoot() {
        Block block = Conditions.of("rootless", X.subList(0, 1), index -> {
            Quantity off = index.minus(Quantity.constant(0.3));
            return Y.plus(off.times(off));
        });
        givesUp(bench, block);
    }

    private void iterationLimit() {
        givesUp(new Bench(bench.cacekit(), bench.settings().withMaxIterations(1)), logitOf("r"));
    }

    private void threadSafe() {
        Expect.threadSafe("the solver", task -> {
            Block block = Regression.generalized("log means", X, Quantity.ONE, Y.times(task + 1.0), Curve.EXP);
            return new double[][] {solve(bench, block).parameters().of(block)};
        });
    }

    private void trial() {
        Specification.Builder spec = bench.specification("itt", "cace-tc", "cace-t-dr", "effect-10")
                .weights("weight")
                .block("block");
        List<Estimate> found = bench.estimate(SampleTrial.table(), spec);
        Settings usual = bench.settings().withSolver(Settings.defaults().solver());
        Expect.same("beside the default solver's", found, bench.estimate(SampleTrial.table(), spec.settings(usual)));
    }

    private void hasRoot(Block block, double... root) {
        Solution found = solve(bench, block);
        Expect.close("the root of " + block.name(), found.parameters().of(block), root, DIGITS);
        assertThat(found.statuses(block)).as("the statuses in %s", block.name()).containsOnly(ESTIMATED);
    }

    private static void givesUp(Bench bench, Block block) {
        assertThat(catchThrowable(() -> solve(bench, block)))
                .as("it must throw a ComputationException that names the block %s", block.name())
                .isInstanceOf(ComputationException.class)
                .hasMessageContaining(block.name());
    }

    private static Block logitOf(String column) {
        return Regression.logit("log odds", X, Quantity.ONE, Quantity.column(column));
    }

    private static Solution solve(Bench bench, Block block) {
        try (Run run = bench.start()) {
            return run.solver().solve(run.equations(Stacks.closure(List.of(block)), run.batches(ROWS, null)));
        }
    }
}
