package org.cacekit.api.data;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One thing that was done to a table after it was read.
 *
 * @param expression the condition, or the name and its expression, as the user wrote it
 * @param excluded the rows that a filter left out because its condition is false
 * @param missing the rows that it left out because its condition is missing
 * @param column the column that a definition makes, or the empty string
 * @param inputs the columns that it is made from
 */
public record Step(Kind kind, String expression, long excluded, long missing, String column, List<String> inputs)
        implements Serializable {
    /** Keeps a copy of the list. */
    public Step {
        inputs = List.copyOf(inputs);
    }

    /** Describes a filter. */
    public static Step where(String condition, long excluded, long missing) {
        return new Step(Kind.WHERE, condition, excluded, missing, "", List.of());
    }

    /** Describes a definition. */
    public static Step define(String definition, String column, List<String> inputs) {
        return new Step(Kind.DEFINE, definition, 0, 0, column, inputs);
    }

    /** Returns the number of rows that some steps left out because a filter was false or missing, without zeros. */
    public static Map<String, Long> dropped(List<Step> steps) {
        Map<String, Long> dropped = new LinkedHashMap<>();
        for (Step step : steps) {
            dropped.merge("filter false", step.excluded, Long::sum);
            dropped.merge("filter missing", step.missing, Long::sum);
        }
        dropped.values().removeIf(count -> count == 0);
        return dropped;
    }

    /** What a step does. */
    public enum Kind {
        /** It adds or replaces a column, as {@code --define} does. */
        DEFINE,
        /** It keeps some rows, as {@code --where} does. */
        WHERE
    }
}
