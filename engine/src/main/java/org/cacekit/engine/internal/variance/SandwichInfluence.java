package org.cacekit.engine.internal.variance;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.Influence;
import org.cacekit.common.Vectors;

/** L' G^-1 psi_j, computed as a'psi_j with a = G'^-1 L, which is solved once for all units. */
final class SandwichInfluence implements Influence {
    private static final long serialVersionUID = 1L;

    /** Two directions are one if they differ by no more than the rounding of a solve. */
    private static final double SAME = 1e-14;

    private final List<Part> parts = new ArrayList<>();
    private final int count;

    /** One block's distinct directions. Most estimands that use a regression use its gap, and so share one. */
    private record Part(Block block, List<double[]> directions, List<Use> uses) implements Serializable {
        void add(int estimand, double[] a, boolean mayShare) {
            int lead = 0;
            for (int k = 0; k < a.length; k++) {
                lead = Math.abs(a[k]) > Math.abs(a[lead]) ? k : lead;
            }
            for (int d = 0; mayShare && d < directions.size(); d++) {
                double factor = a[lead] / directions.get(d)[lead];
                double[] rest = a.clone();
                Vectors.add(rest, -factor, directions.get(d));
                if (Vectors.largest(rest) <= SAME * Math.abs(a[lead])) {
                    uses.add(new Use(estimand, d, factor));
                    return;
                }
            }
            uses.add(new Use(estimand, directions.size(), 1));
            directions.add(a);
        }
    }

    private record Use(int estimand, int direction, double factor) implements Serializable {}

    /** Gives values for all estimands under the first variant, then for all under the next. */
    SandwichInfluence(Fit fit, List<Estimand> estimands, List<Sandwich> variants) {
        StackJacobian stack = new StackJacobian(fit, estimands);
        stack.blocks.forEach(block -> parts.add(new Part(block, new ArrayList<>(), new ArrayList<>())));
        Factored whole = new Factored(stack, fit.backend());
        int next = 0;
        for (Sandwich variant : variants) {
            for (StackVector gradient : stack.gradients) {
                StackVector a = whole.solveTransposed(gradient.only(b -> variant.includes(fit, stack.blocks.get(b))));
                for (int b = 0; b < a.blocks(); b++) {
                    if (Vectors.largest(a.of(b)) != 0) {
                        parts.get(b).add(next, a.of(b), fit.settings().shortcuts());
                    }
                }
                next++;
            }
        }
        count = next;
        parts.removeIf(part -> part.uses().isEmpty());
    }

    @Override
    public double[][] values(Evaluation batch) {
        double[][] values = Vectors.zeros(count, batch.batch().clusters());
        for (Part part : parts) {
            double[][] projections =
                    part.block().over(batch).project(part.directions().toArray(new double[0][]));
            for (Use use : part.uses()) {
                Vectors.add(values[use.estimand()], use.factor(), projections[use.direction()]);
            }
        }
        return values;
    }
}
