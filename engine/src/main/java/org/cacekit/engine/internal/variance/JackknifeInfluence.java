package org.cacekit.engine.internal.variance;

import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.variance.Influence;
import org.cacekit.common.Vectors;

/** L' (G - G_j)^-1 psi_j. */
record JackknifeInfluence(StackJacobian stack) implements Influence {
    @Override
    public double[][] values(Evaluation batch) {
        Omissions omissions = new Omissions(stack, batch);
        double[][] values = Vectors.zeros(stack.gradients.length, batch.batch().clusters());
        for (int j = 0; j < batch.batch().clusters(); j++) {
            double[] own = omissions.without(j).values();
            for (int e = 0; e < own.length; e++) {
                values[e][j] = own[e];
            }
        }
        return values;
    }
}
