package org.cacekit.api.spec;

import java.io.Serializable;
import java.util.List;

/**
 * What a pattern among the covariates stands for.
 *
 * @param pattern the pattern, such as {@code base_*}
 * @param columns the columns that it takes in
 * @param passedOver those that fit it, but have another part in the analysis or are named like an id
 */
public record Match(String pattern, List<String> columns, List<String> passedOver) implements Serializable {
    /** Keeps copies of the lists. */
    public Match {
        columns = List.copyOf(columns);
        passedOver = List.copyOf(passedOver);
    }
}
