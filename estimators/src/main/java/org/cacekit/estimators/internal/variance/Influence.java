package org.cacekit.estimators.internal.variance;

import java.io.Serializable;
import org.cacekit.api.equations.Evaluation;

/** Each unit's first-order effect on some estimands. A variance is the sum of their squares. */
public interface Influence extends Serializable {
    /**
     * Returns the values for a batch, by estimand and then by unit.
     *
     * @param unidentified gains, for each estimand, the number of units without which it is not identified
     */
    double[][] values(Evaluation batch, double[] unidentified);
}
