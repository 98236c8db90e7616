package org.cacekit.io.describe;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one column holds.
 *
 * @param label the file's variable label, if any
 * @param missing the number of rows with no value
 * @param distinct the number of different values
 * @param range null for text, and for a column with no values. Dates count days, and date-times seconds, since 1970
 * @param levels the {@value #MOST_LEVELS} most frequent texts or labelled numbers at most, the most frequent first
 */
public record ColumnSummary(
        String name,
        @Nullable String label,
        Type type,
        int missing,
        int distinct,
        @Nullable Range range,
        List<Level> levels) {
    /** The most levels that are listed. */
    public static final int MOST_LEVELS = 200;

    /** Keeps a copy of the levels. */
    public ColumnSummary {
        levels = List.copyOf(levels);
    }

    /** The kind of a column's values. */
    public enum Type {
        /** Numbers, of which some may have labels. */
        NUMBER,
        /** Numbers that all have labels. */
        LABELLED,
        /** Text. */
        TEXT,
        /** Dates. */
        DATE,
        /** Dates with times of day. */
        DATE_TIME
    }

    /** The least, mean and greatest of some numbers. */
    public record Range(double min, double mean, double max) {}

    /**
     * One value, and the number of rows that have it.
     *
     * @param label the label of a number, if any
     */
    public record Level(String value, @Nullable String label, int count) {}
}
