package org.cacekit.verification.contract.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.support.Stacks;
import org.cacekit.api.support.Vectors;
import org.cacekit.estimators.internal.engine.StackEquations;
import org.cacekit.estimators.internal.engine.Tools;
import org.cacekit.estimators.internal.fold.Pieces;

/** Blocks on their data, unsolved, so that they can be checked even if no solver finds their root. */
record Stack(List<Block> blocks, Pieces<Batch> data, Tools tools) {
    List<Batch> batches() {
        return data.inMemory("The contract kit");
    }

    Evaluation at(Batch batch, Parameters theta) {
        return new Evaluation(batch, theta, tools.backend());
    }

    Parameters start() {
        return Parameters.startOf(blocks);
    }

    Parameters root() {
        return tools.solver().solve(new StackEquations(blocks, data, tools)).parameters();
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
}
