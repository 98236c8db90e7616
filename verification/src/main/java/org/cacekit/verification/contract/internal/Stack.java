package org.cacekit.verification.contract.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.equations.Stacks;
import org.cacekit.common.Vectors;
import org.cacekit.engine.Run;
import org.cacekit.engine.source.Pieces;

/** Blocks on their data, unsolved, so that they can be checked even if no solver finds their root. */
record Stack(List<Block> blocks, Pieces<Batch> data, Run run) {
    List<Batch> batches() {
        return data.inMemory("The contract kit");
    }

    Evaluation at(Batch batch, Parameters theta) {
        return new Evaluation(batch, theta, run.backend());
    }

    /** A block may divide by a dependency that starts at 0. Solvers then start it from that one's root, and so does this. */
    Parameters start() {
        Parameters start = Parameters.startOf(blocks);
        for (Block block : blocks) {
            if (!block.dependencies().isEmpty() && !isFinite(block, start)) {
                Parameters root = root();
                for (Block dependency : block.dependencies()) {
                    start = start.with(dependency, root.of(dependency));
                }
            }
        }
        return start;
    }

    Parameters root() {
        return run.solver().solve(run.equations(blocks, data)).parameters();
    }

    /** Visits the start, the root, and a point between them, where no term vanishes by luck. */
    void atEachPoint(BiConsumer<String, Parameters> check) {
        check.accept("at the start", start());
        Parameters root = root();
        check.accept("at the root", root);
        Parameters between = root;
        for (Block block : blocks) {
            double[] point = new double[block.parameters().size()];
            Vectors.add(point, 0.2, block.start());
            Vectors.add(point, 0.8, root.of(block));
            between = between.with(block, point);
        }
        check.accept("near the root", between);
    }

    /** Returns the sum of a block's Jacobians over all clusters. */
    double[][] jacobian(Block block, Block by, Parameters theta) {
        double[][] sum = new double[block.parameters().size()][by.parameters().size()];
        batches().forEach(batch -> block.over(at(batch, theta)).addJacobian(0, batch.clusters(), by, sum));
        return sum;
    }

    /** Returns a block's scores in each batch and then its Jacobians, as the rows of one table. */
    double[][] everything(Block block, Parameters theta) {
        return Stream.concat(
                        batches().stream()
                                .map(batch -> block.over(at(batch, theta)).scores()),
                        Stacks.inputs(block).stream().map(by -> jacobian(block, by, theta)))
                .flatMap(Arrays::stream)
                .toArray(double[][]::new);
    }

    private boolean isFinite(Block block, Parameters theta) {
        return batches().stream()
                .flatMap(batch -> Arrays.stream(
                        block.over(at(Expect.copyBySerializing(batch), theta)).scores()))
                .allMatch(scores -> Double.isFinite(Vectors.largest(scores)));
    }
}
