package org.cacekit.api.trial;

import java.util.List;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Quantity;

/**
 * A block that fits a weighted model of something on columns. It lets an analysis see when too few units have weight,
 * when the fit is perfect, and what the {@code design} variance needs.
 */
public interface WeightedModel extends Block {
    /** Returns the columns, one for each parameter. */
    List<Regressor> regressors();

    /** Returns each row's weight. */
    Quantity weight();

    /** Returns the fitted value, for every row whatever its weight. */
    Quantity fitted();

    /** Returns the weight times what is fitted less the fitted value. */
    Quantity weightedResidual();

    /** Tells whether its first column is T, so that it compares the arms. */
    default boolean comparesArms() {
        return regressors().get(0).column().equals(TrialColumns.TREATED);
    }
}
