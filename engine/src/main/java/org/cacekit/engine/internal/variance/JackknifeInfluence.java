package org.cacekit.engine.internal.variance;

import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.Influence;
import org.cacekit.common.Vectors;

/** L' (G - G_j)^-1 psi_j or, to first order, the same with G in place of G - G_j. */
record JackknifeInfluence(StackJacobian stack, BitSet firstOrder) implements Influence {
    JackknifeInfluence(Fit fit, List<Estimand> estimands, Predicate<Estimand> isFirstOrder) {
        this(new StackJacobian(fit, estimands), new BitSet());
        IntStream.range(0, estimands.size()).forEach(e -> firstOrder.set(e, isFirstOrder.test(estimands.get(e))));
    }

    @Override
    public double[][] values(Evaluation batch) {
        Omissions omissions = new Omissions(stack, batch);
        int units = batch.batch().clusters();
        double[][] values = Vectors.zeros(stack.gradients.size(), units);
        for (int j = 0; j < units && firstOrder.cardinality() < values.length; j++) {
            Vectors.setAcross(values, j, omissions.without(j).values());
        }
        firstOrder.stream()
                .forEach(
                        e -> values[e] = omissions.firstOrder(omissions.whole.solveTransposed(stack.gradients.get(e))));
        return values;
    }
}
