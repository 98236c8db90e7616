package org.cacekit.estimators.internal.variance;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Contributions;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.solver.Solution.Status;
import org.cacekit.api.support.Stacks;
import org.cacekit.api.support.Vectors;
import org.cacekit.api.variance.Fit;
import org.cacekit.estimators.internal.solve.Inverse;

/** G for a whole stack. It is block triangular, so it is kept and solved a block at a time, with blocks by position. */
final class StackJacobian implements Serializable {
    private static final long serialVersionUID = 1L;

    final List<Block> blocks;
    /** For each block, the positions of its dependencies and last its own. */
    private final int[][] inputs;
    /** For each block, its Jacobian by each of its inputs. */
    private final double[][][][] entries;
    /** The scale of each parameter in the full sample, and 0 for those that are not estimated. */
    private final double[][] scales;

    StackJacobian(Fit fit) {
        blocks = fit.blocks();
        inputs = new int[blocks.size()][];
        entries = new double[blocks.size()][][][];
        scales = new double[blocks.size()][];
        for (int b = 0; b < blocks.size(); b++) {
            Block block = blocks.get(b);
            inputs[b] = Stacks.inputs(block).stream().mapToInt(blocks::indexOf).toArray();
            entries[b] = Stacks.inputs(block).stream()
                    .map(by -> fit.jacobian(block, by))
                    .toArray(double[][][]::new);
            scales[b] = Inverse.scaleOf(fit.jacobian(block, block));
            List<Status> statuses = fit.solution().statuses(block);
            for (int k = 0; k < statuses.size(); k++) {
                scales[b][k] = statuses.get(k) == Status.ESTIMATED ? scales[b][k] : 0;
            }
        }
    }

    private StackJacobian(StackJacobian full, double[][][][] entries) {
        blocks = full.blocks;
        inputs = full.inputs;
        scales = full.scales;
        this.entries = entries;
    }

    /** Returns G - G_j. */
    StackJacobian without(List<Contributions> batch, int unit) {
        double[][][][] rest = new double[blocks.size()][][][];
        for (int b = 0; b < rest.length; b++) {
            rest[b] = new double[inputs[b].length][][];
            for (int i = 0; i < inputs[b].length; i++) {
                double[][] full = entries[b][i];
                double[][] part = new double[full.length][full[0].length];
                batch.get(b).addJacobian(unit, unit + 1, blocks.get(inputs[b][i]), part);
                for (int row = 0; row < full.length; row++) {
                    for (int k = 0; k < full[row].length; k++) {
                        part[row][k] = full[row][k] - part[row][k];
                    }
                }
                rest[b][i] = part;
            }
        }
        return new StackJacobian(this, rest);
    }

    /** Factors each block's own Jacobian. */
    List<Inverse> factor(Backend backend) {
        List<Inverse> inverses = new ArrayList<>();
        for (int b = 0; b < blocks.size(); b++) {
            inverses.add(Inverse.of(backend, entries[b][inputs[b].length - 1], scales[b]));
        }
        return inverses;
    }

    /** Turns v into G^-1 v, in place, taking the parts before block {@code first} as already solved. */
    void solve(List<Inverse> inverses, double[][] v, int first) {
        for (int b = first; b < v.length; b++) {
            for (int i = 0; i < inputs[b].length - 1; i++) {
                Vectors.add(v[b], -1, Vectors.times(entries[b][i], v[inputs[b][i]]));
            }
            v[b] = inverses.get(b).solve(v[b]);
        }
    }

    /** Turns v into G'^-1 v, in place, as if the rows and columns of blocks that fail a test were not there. */
    void solveTransposed(List<Inverse> inverses, double[][] v, Predicate<Block> included) {
        for (int b = v.length - 1; b >= 0; b--) {
            if (!included.test(blocks.get(b)) || Vectors.largest(v[b]) == 0) {
                Arrays.fill(v[b], 0);
                continue;
            }
            v[b] = inverses.get(b).solveTransposed(v[b]);
            for (int i = 0; i < inputs[b].length - 1; i++) {
                Vectors.add(v[inputs[b][i]], -1, Vectors.combination(entries[b][i], v[b]));
            }
        }
    }

    double scale(int block, int parameter) {
        return scales[block][parameter];
    }

    /** Lays out values by block position, with zeros for blocks that have none. */
    double[][] layOut(Parameters values) {
        return blocks.stream()
                .map(block -> values.has(block)
                        ? values.of(block)
                        : new double[block.parameters().size()])
                .toArray(double[][]::new);
    }
}
