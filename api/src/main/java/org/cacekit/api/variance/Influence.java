package org.cacekit.api.variance;

import java.io.Serializable;
import org.cacekit.api.equations.Evaluation;

/** Each unit's effect on some estimands. */
public interface Influence extends Serializable {
    /** Returns the values for a batch, by estimand and then by unit. */
    double[][] values(Evaluation batch);
}
