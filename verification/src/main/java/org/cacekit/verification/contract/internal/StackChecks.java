package org.cacekit.verification.contract.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cacekit.api.Progress;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Contributions;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.equations.RowProducts;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.spec.Settings;
import org.cacekit.common.Indices;
import org.cacekit.common.Vectors;
import org.cacekit.engine.Run;
import org.cacekit.verification.crosscheck.Crosscheck;
import org.cacekit.verification.crosscheck.internal.Jacobians;

/** What every block must do, whether it stands alone or behind an estimator. */
final class StackChecks {
    /** Sums in another order differ by rounding, and Jacobians by differences by some more. */
    private static final double SCORES = 1e-10;

    private static final double JACOBIANS = 1e-7;

    private StackChecks() {}

    /** Returns the checks, each of which builds the stack afresh on every backend. */
    static Map<String, Runnable> of(Bench bench, Function<Run, Stack> build) {
        Map<String, Consumer<Stack>> checks = new LinkedHashMap<>();
        checks.put("dependencies", StackChecks::dependencies);
        checks.put("jacobian", StackChecks::jacobian);
        checks.put("scores-sum-to-zero", StackChecks::scoresSumToZero);
        checks.put("batches", StackChecks::batches);
        checks.put("jacobian-by-row", StackChecks::jacobianByRow);
        checks.put("linear", StackChecks::linear);
        checks.put("inputs-unchanged", StackChecks::inputsUnchanged);
        checks.put("thread-safe", StackChecks::threadSafe);
        checks.put("serializable", StackChecks::serializable);
        Map<String, Runnable> runnable = new LinkedHashMap<>();
        checks.forEach((name, check) ->
                runnable.put(name, () -> onEachBackend(bench, run -> check.accept(build.apply(run)))));
        return runnable;
    }

    static void onEachBackend(Bench bench, Consumer<Run> check) {
        assertThat(bench.cacekit().backends()).as("the registered backends").isNotEmpty();
        for (Backend backend : bench.cacekit().backends()) {
            Settings settings = bench.settings().withBackend(backend.id());
            try (Run run = bench.cacekit().engine().start(settings, Progress.NONE)) {
                check.accept(run);
            }
        }
    }

    /** A block that reads another without listing it loses that part of its Jacobian, and so of its variance. */
    private static void dependencies(Stack stack) {
        for (Block block : stack.blocks()) {
            assertThat(block.start())
                    .as("the start of %s", block.name())
                    .hasSize(block.parameters().size());
            stack.everything(block, Parameters.startOf(Stacks.inputs(block)));
        }
    }

    private static void jacobian(Stack stack) {
        Function<Block, int[]> all =
                block -> Indices.range(0, block.parameters().size());
        stack.atEachPoint((where, theta) -> Jacobians.check(stack.blocks(), stack.data(), stack.run(), theta, all)
                .values()
                .forEach(mismatch -> assertThat(mismatch.size())
                        .as("the gap from minus the score's derivative %s, for %s", where, mismatch.entry())
                        .isLessThanOrEqualTo(Crosscheck.JACOBIAN_TOLERANCE)));
    }

    private static void scoresSumToZero(Stack stack) {
        Parameters root = stack.root();
        for (Block block : stack.blocks()) {
            double[] sizes = Jacobians.scoreSizes(
                    block, stack.batches(), root, stack.run().backend());
            double[] sum = new double[sizes.length];
            stack.batches().forEach(batch -> block.over(stack.at(batch, root)).addScore(sum));
            double[][] jacobian = stack.jacobian(block, block, root);
            double[] reach = Arrays.stream(root.of(block)).map(Math::abs).toArray();
            for (int i = 0; i < sum.length; i++) {
                // An equation that only defines a parameter from others has scores that are all rounding.
                double rounding = 1e-13 * Vectors.largest(Vectors.product(jacobian[i], reach));
                assertThat(Math.abs(sum[i]))
                        .as(
                                "the summed score of %s in %s at the root",
                                block.parameters().get(i), block.name())
                        .isLessThanOrEqualTo(1e-7 * sizes[i] + rounding);
            }
        }
    }

    private static void batches(Stack stack) {
        stack.atEachPoint((where, theta) -> {
            for (Block block : stack.blocks()) {
                // An absorbed effect needs its whole group, so there is nothing to compare cluster by cluster.
                for (Batch batch : block.absorbed().isEmpty() ? stack.batches() : List.<Batch>of()) {
                    batchScores(block, stack.at(batch, theta), block.name() + " " + where);
                    Stacks.inputs(block).forEach(by -> batchJacobians(block, by, stack.at(batch, theta), where));
                }
            }
        });
    }

    private static void batchScores(Block block, Evaluation at, String what) {
        double[][] byCluster = IntStream.range(0, at.batch().clusters())
                .mapToObj(j -> score(block, at, j))
                .toArray(double[][]::new);
        double[][] expected = Matrices.transposed(byCluster);
        Contributions whole = block.over(at);
        Expect.close("the batch's scores for " + what, whole.scores(), expected, SCORES);

        double[][] directions = Matrices.random(2, expected.length, 1);
        double[][] projected = Matrices.of(2, byCluster.length, (d, j) -> Vectors.dot(directions[d], byCluster[j]));
        Expect.close("the projected scores for " + what, whole.project(directions), projected, SCORES);

        // Sums start from a value of the scores' own size, which must be added to and not replaced.
        double size = Arrays.stream(expected).mapToDouble(Vectors::largest).sum();
        double[] total = Vectors.filled(expected.length, size);
        whole.addScore(total);
        double[] wanted = Arrays.stream(expected)
                .mapToDouble(row -> size + Vectors.sum(row))
                .toArray();
        Expect.close("the score that the batch adds for " + what, total, wanted, SCORES);
        double[] twice = byCluster[0].clone();
        block.addScore(at.cluster(0), at.parameters(), twice);
        Expect.close("a score added twice for " + what, twice, Matrices.scaled(byCluster, 2)[0], JACOBIANS);
    }

    private static void batchJacobians(Block block, Block by, Evaluation at, String where) {
        int clusters = at.batch().clusters();
        double[][] actual =
                new double[block.parameters().size()][by.parameters().size()];
        double[][] expected = Matrices.copy(actual);
        double[][] running = Matrices.copy(actual);
        Contributions whole = block.over(at);
        int from = 0;
        // The ranges grow from one cluster, and the last is left out, since whole sums can be zero but for rounding.
        for (int to = 1; to < Math.max(2, clusters); to = 2 * to + 1) {
            whole.addJacobian(from, to, by, actual);
            for (; from < to; from++) {
                double[][] own = new double[actual.length][actual[0].length];
                block.addJacobian(at.cluster(from), at.parameters(), by, own);
                block.addJacobian(at.cluster(from), at.parameters(), by, running);
                Vectors.add(expected, 1, own);
            }
            String what = "Jacobians of " + block.name() + " by " + by.name() + " " + where + ", up to cluster " + to;
            Expect.close("the batch's " + what, actual, expected, JACOBIANS);
            Expect.close("the added " + what, running, expected, JACOBIANS);
        }
    }

    /** The proof of the default variance's shortcut rests on these products. */
    private static void jacobianByRow(Stack stack) {
        Parameters root = stack.root();
        for (Block block : stack.blocks()) {
            for (Batch batch : stack.batches()) {
                Contributions whole = block.over(stack.at(batch, root));
                for (Block by : Stacks.inputs(block)) {
                    whole.jacobianByRow(by).ifPresent(products -> {
                        List<double[]> actual = new ArrayList<>();
                        List<double[]> expected = new ArrayList<>();
                        for (int j = 0; j < batch.clusters(); j++) {
                            double[][] sum = new double[block.parameters().size()]
                                    [by.parameters().size()];
                            double[][] own = Matrices.copy(sum);
                            for (RowProducts each : products) {
                                stack.run()
                                        .backend()
                                        .addCrossProduct(
                                                each.left(),
                                                each.right(),
                                                each.factor(),
                                                batch.start(j),
                                                batch.start(j + 1),
                                                sum);
                            }
                            whole.addJacobian(j, j + 1, by, own);
                            actual.addAll(List.of(sum));
                            expected.addAll(List.of(own));
                        }
                        Expect.close(
                                "the clusters' Jacobians of " + block.name() + " by " + by.name() + ", as products",
                                actual.toArray(new double[0][]),
                                expected.toArray(new double[0][]),
                                JACOBIANS);
                    });
                }
            }
        }
    }

    /** The engine sums a linear block's own Jacobian once, and uses it for the variance too. */
    private static void linear(Stack stack) {
        for (Block block : stack.blocks()) {
            if (block.isLinear()) {
                double[] elsewhere = block.start().clone();
                Vectors.add(elsewhere, 1, Matrices.random(1, elsewhere.length, 1)[0]);
                Expect.close(
                        "the Jacobian of " + block.name() + ", which says that it is linear, away from its start",
                        stack.jacobian(block, block, stack.start().with(block, elsewhere)),
                        stack.jacobian(block, block, stack.start()),
                        JACOBIANS);
            }
        }
    }

    private static void inputsUnchanged(Stack stack) {
        double[][] columns = stack.batches().stream()
                .flatMap(batch -> batch.columnNames().stream().map(batch::column))
                .toArray(double[][]::new);
        double[][] before = Matrices.copy(columns);
        stack.atEachPoint((where, theta) -> stack.blocks().forEach(block -> {
            stack.everything(block, theta);
            Expect.close("the data after " + block.name() + " was evaluated " + where, columns, before, 0);
        }));
    }

    private static void threadSafe(Stack stack) {
        List<Parameters> points = List.of(stack.start(), stack.root());
        for (Block block : stack.blocks()) {
            Expect.threadSafe(block.name(), task -> stack.everything(block, points.get(task % 2)));
        }
    }

    private static void serializable(Stack stack) {
        List<Block> copies = Expect.copyBySerializing(new ArrayList<>(stack.blocks()));
        Parameters root = stack.root();
        for (int b = 0; b < copies.size(); b++) {
            Block block = stack.blocks().get(b);
            Expect.close(
                    "a copy of " + block.name(),
                    stack.everything(copies.get(b), root),
                    stack.everything(block, root),
                    0);
        }
    }

    private static double[] score(Block block, Evaluation at, int cluster) {
        double[] score = new double[block.parameters().size()];
        block.addScore(at.cluster(cluster), at.parameters(), score);
        return score;
    }
}
