package org.cacekit.api.variance;

import java.io.Serializable;
import org.cacekit.api.equations.Evaluation;

/** Each unit's effect on some estimands. */
public interface Influence extends Serializable {
    /** Returns the values for a batch, by estimand and then by unit. */
    double[][] values(Evaluation batch);

    /** Makes a pass, and returns for each pair of its estimands the sum over units of their values times each other. */
    default double[][] products(Fit fit, int estimands) {
        return estimands == 0 ? new double[0][0] : fit.fold(new ProductSums(this, estimands));
    }
}
