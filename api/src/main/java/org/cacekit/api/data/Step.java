package org.cacekit.api.data;

import java.io.Serializable;

/**
 * One thing that was done to a table after it was read.
 *
 * @param expression the condition, or the name and its expression, as the user wrote it
 * @param excluded the rows that a filter left out because its condition is false
 * @param missing the rows that it left out because its condition is missing
 */
public record Step(Kind kind, String expression, long excluded, long missing) implements Serializable {
    /** What a step does. */
    public enum Kind {
        /** It adds or replaces a column, as {@code --define} does. */
        DEFINE,
        /** It keeps some rows, as {@code --where} does. */
        WHERE
    }
}
