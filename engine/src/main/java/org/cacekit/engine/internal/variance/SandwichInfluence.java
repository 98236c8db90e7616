package org.cacekit.engine.internal.variance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.support.Indices;
import org.cacekit.api.support.Vectors;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.Influence;

/** L' G^-1 psi_j, computed as a'psi_j with a = G'^-1 L, which is solved once for all units. */
final class SandwichInfluence implements Influence {
    private static final long serialVersionUID = 1L;

    private final List<Block> blocks;
    /** The vectors a, by estimand and then by block. */
    private final double[][][] directions;
    /** For each block, the estimands whose a is not zero in it. */
    private final int[][] users;

    /** Gives values for all estimands under the first variant, then for all under the next. */
    SandwichInfluence(Fit fit, List<Estimand> estimands, List<Sandwich> variants) {
        StackJacobian stack = new StackJacobian(fit, estimands);
        blocks = stack.blocks;
        Factored whole = new Factored(stack, fit.backend());
        List<double[][]> solved = new ArrayList<>();
        for (Sandwich variant : variants) {
            for (double[][] gradient : stack.gradients) {
                double[][] included = gradient.clone();
                Arrays.setAll(included, b -> variant.includes(fit, blocks.get(b)) ? gradient[b] : new double[0]);
                solved.add(whole.solveTransposed(included));
            }
        }
        directions = solved.toArray(new double[0][][]);
        users = new int[blocks.size()][];
        for (int b = 0; b < users.length; b++) {
            int block = b;
            users[b] = Indices.where(solved.size(), e -> Vectors.largest(solved.get(e)[block]) != 0);
        }
    }

    @Override
    public double[][] values(Evaluation batch) {
        double[][] values = new double[directions.length][batch.batch().clusters()];
        for (int b = 0; b < users.length; b++) {
            double[][] own = new double[users[b].length][];
            for (int u = 0; u < own.length; u++) {
                own[u] = directions[users[b][u]][b];
            }
            double[][] parts = own.length == 0 ? own : blocks.get(b).over(batch).project(own);
            for (int u = 0; u < parts.length; u++) {
                Vectors.add(values[users[b][u]], 1, parts[u]);
            }
        }
        return values;
    }
}
