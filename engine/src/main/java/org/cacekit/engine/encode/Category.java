package org.cacekit.engine.encode;

import java.io.Serializable;
import java.util.List;
import org.cacekit.api.trial.Regressor;
import org.jspecify.annotations.Nullable;

/**
 * A categorical covariate of the outcome model, with every column that its levels take part in.
 *
 * @param levels the labels of its levels, of which the first has no column
 * @param indicators the indicators of the other levels
 * @param products each set of those indicators times some other column
 */
public record Category(String column, List<String> levels, List<Regressor> indicators, List<Product> products)
        implements Serializable {
    /**
     * The indicators times another column.
     *
     * @param factor that column, if the model has it too
     */
    public record Product(@Nullable Regressor factor, List<Regressor> columns) implements Serializable {}
}
