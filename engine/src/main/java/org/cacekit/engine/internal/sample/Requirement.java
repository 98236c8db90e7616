package org.cacekit.engine.internal.sample;

import java.util.List;
import org.cacekit.engine.source.Rows;

/**
 * Columns in which a person needs a value to be analysed.
 *
 * @param reason what those who fail it are counted under
 * @param positive whether the values must also be above 0
 */
record Requirement(String reason, List<String> columns, boolean positive) {
    static Requirement value(String role, String column) {
        return new Requirement("missing " + role, List.of(column), false);
    }

    /** Returns the rows that meet it. */
    Rows metBy(Rows rows) {
        Rows kept = rows;
        for (String column : columns) {
            kept = kept.withValue(column);
            if (positive) {
                double[] values = kept.numbers(column);
                kept = kept.where(i -> values[i] > 0);
            }
        }
        return kept;
    }
}
