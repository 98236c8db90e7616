package org.cacekit.engine.internal.variance;

import java.io.Serializable;
import java.util.List;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.solver.Solution;
import org.cacekit.api.variance.Fit;
import org.cacekit.common.Vectors;

/** G for some estimands' blocks. It is block triangular, so it is kept a block at a time, with blocks by position. */
final class StackJacobian implements Serializable {
    private static final long serialVersionUID = 1L;

    final List<Block> blocks;

    /** For each block, the positions of its dependencies and last its own. */
    final int[][] inputs;

    /** For each block, its Jacobian by each of its inputs. */
    final double[][][][] entries;

    /** The scale of each parameter in the full sample, and 0 for those that are not estimated. */
    final double[][] scales;

    /** Each estimand's gradient L, by block. It is empty for a block that is not in the estimand's stack. */
    final double[][][] gradients;

    StackJacobian(Fit fit, List<Estimand> estimands) {
        blocks = Stacks.of(estimands);
        inputs = new int[blocks.size()][];
        entries = new double[blocks.size()][][][];
        scales = new double[blocks.size()][];
        for (int b = 0; b < blocks.size(); b++) {
            Block block = blocks.get(b);
            inputs[b] = Stacks.inputs(block).stream().mapToInt(blocks::indexOf).toArray();
            entries[b] = Stacks.inputs(block).stream()
                    .map(by -> fit.jacobian(block, by))
                    .toArray(double[][][]::new);
            scales[b] = Vectors.scaleOf(fit.jacobian(block, block));
            List<Solution.Status> statuses = fit.solution().statuses(block);
            for (int k = 0; k < statuses.size(); k++) {
                scales[b][k] = statuses.get(k) == Solution.Status.ESTIMATED ? scales[b][k] : 0;
            }
        }
        gradients = estimands.stream()
                .map(estimand -> estimand.gradient(fit.solution().parameters()))
                .map(gradient -> blocks.stream()
                        .map(block -> gradient.has(block) ? gradient.of(block) : new double[0])
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
    }

    /** Returns the inner product of a vector that may be empty in some blocks with one that is whole. */
    static double dot(double[][] sparse, double[][] whole) {
        double sum = 0;
        for (int b = 0; b < sparse.length; b++) {
            sum += Vectors.dot(sparse[b], whole[b]);
        }
        return sum;
    }
}
