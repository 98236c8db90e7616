package org.cacekit.api.data;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One thing that was done to a table after it was read.
 *
 * @param expression the condition, the name and its expression, or the key and its file, as the user wrote it
 * @param excluded the rows that a filter left out because its condition is false
 * @param missing the rows that it left out because its condition is missing
 * @param column the column that a definition makes, or the empty string
 * @param inputs the columns that it is made from
 * @param join what a join found; null for any other step, and for a join that has not been made yet
 */
public record Step(
        Kind kind,
        String expression,
        long excluded,
        long missing,
        String column,
        List<String> inputs,
        @Nullable Join join)
        implements Serializable {
    /** Keeps a copy of the list. */
    public Step {
        inputs = List.copyOf(inputs);
    }

    /** Describes a step that is not a join. */
    public Step(Kind kind, String expression, long excluded, long missing, String column, List<String> inputs) {
        this(kind, expression, excluded, missing, column, inputs, null);
    }

    /** Describes a join, with what it found if it has been made. */
    public static Step join(String keyAndFile, @Nullable Join found) {
        return new Step(Kind.JOIN, keyAndFile, 0, 0, "", List.of(), found);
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
        WHERE,
        /** It adds another file's columns, as {@code --join} does. */
        JOIN
    }
}
