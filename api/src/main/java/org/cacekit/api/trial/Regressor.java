package org.cacekit.api.trial;

import java.io.Serializable;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Quantity;

/**
 * One encoded column of a model. Batches hold it centred and scaled, for accuracy.
 *
 * @param column its name in a batch
 * @param label its name for users, such as {@code site=North}
 * @param term the covariate from which it comes, as the user wrote it
 * @param centre what was subtracted from it
 * @param scale what it was then divided by
 */
public record Regressor(String column, String label, String term, double centre, double scale) implements Serializable {
    /** The column of ones. */
    public static final Regressor INTERCEPT = asIs(Batch.ONES, "(intercept)");

    /** Returns a column that is neither centred nor scaled. */
    public static Regressor asIs(String column, String label) {
        return new Regressor(column, label, label, 0, 1);
    }

    /** Returns its value on the user's scale. */
    public Quantity value() {
        return Quantity.column(column).times(scale).plus(Quantity.constant(centre));
    }
}
