package org.cacekit.engine.internal.variance;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.solver.Solution;
import org.cacekit.api.variance.Fit;
import org.cacekit.common.Indices;
import org.cacekit.common.Vectors;

/** G for some estimands' blocks. It is block triangular, so it is kept a block at a time, with blocks by position. */
final class StackJacobian implements Serializable {
    private static final long serialVersionUID = 1L;

    final List<Block> blocks;
    final List<Row> rows = new ArrayList<>();

    /** The scale of each parameter in the full sample, and 0 for those that are not estimated. */
    final StackVector scales;

    /** Each estimand's gradient L. */
    final List<StackVector> gradients;

    /** The Jacobian of one block's equations by the parameters of the block at some position. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Slice(int by, double[][] matrix) implements Serializable {}

    /** One block's Jacobians, by its own parameters and by those of each block on which it depends. */
    record Row(Slice own, List<Slice> dependencies) implements Serializable {}

    StackJacobian(Fit fit, List<Estimand> estimands) {
        blocks = Stacks.of(estimands);
        for (Block block : blocks) {
            Function<Block, Slice> entry = by -> new Slice(blocks.indexOf(by), fit.jacobian(block, by));
            rows.add(new Row(
                    entry.apply(block),
                    block.dependencies().stream().distinct().map(entry).toList()));
        }
        scales = new StackVector(blocks.size(), b -> scale(fit, blocks.get(b)));
        gradients = estimands.stream()
                .map(estimand -> estimand.gradient(fit.solution().parameters()))
                .map(gradient -> new StackVector(
                        blocks.size(),
                        b -> gradient.has(blocks.get(b)) ? gradient.of(blocks.get(b)) : StackVector.ABSENT))
                .toList();
    }

    static double[] scale(Fit fit, Block block) {
        double[] scale = Vectors.scaleOf(fit.jacobian(block, block));
        List<Solution.Status> statuses = fit.solution().statuses(block);
        Arrays.setAll(scale, k -> statuses.get(k) == Solution.Status.ESTIMATED ? scale[k] : 0);
        return scale;
    }

    /** Returns the positions of the blocks that a vector has and whose scores may read a column. */
    int[] readers(StackVector vector, Optional<String> column) {
        return Indices.where(
                blocks.size(),
                b -> vector.has(b) && column.filter(blocks.get(b)::reads).isPresent());
    }
}
