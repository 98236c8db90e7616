package org.cacekit.api.trial;

import java.util.List;
import org.cacekit.api.equations.Quantity;

/**
 * The arm whose receipt is to be modelled. A diagnostic may narrow both arms to one level of a column.
 *
 * @param name a name for the model's block, which no other has
 * @param own 1 for the people of this arm
 * @param opposite 1 for the people of the other arm
 * @param regressors the intercept, and then this arm's receipt covariates
 */
public record ReceiptArm(String name, Quantity own, Quantity opposite, List<Regressor> regressors) {
    /** Keeps a copy of the regressors. */
    public ReceiptArm {
        regressors = List.copyOf(regressors);
    }
}
