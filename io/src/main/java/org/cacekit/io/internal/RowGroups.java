package org.cacekit.io.internal;

import java.util.Arrays;
import java.util.List;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.TextColumn;

/**
 * Numbers the groups of rows that are alike, in the order in which they first occur, and in time that is linear in the
 * rows.
 */
public final class RowGroups {
    /** The group of a row that lacks a value. */
    public static final int NONE = -1;

    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private final int[] groups;
    private int count;

    /** Groups rows by a number each, in which NaN is missing. */
    public RowGroups(double[] values) {
        groups = new int[values.length];
        // A table of rows, at most two thirds full. A map of boxed numbers would take longer than the reading.
        int bits = Math.min(30, 64 - Long.numberOfLeadingZeros(values.length * 3L / 2 + 1));
        int[] firstRows = new int[1 << bits];
        Arrays.fill(firstRows, NONE);
        for (int row = 0; row < values.length; row++) {
            if (Double.isNaN(values[row])) {
                groups[row] = NONE;
                continue;
            }
            long hash = Double.doubleToRawLongBits(values[row] + 0.0); // Zero has two signs.
            int slot = (int) (((hash ^ (hash >>> 32)) * GOLDEN_RATIO) >>> (64 - bits));
            while (firstRows[slot] != NONE && values[firstRows[slot]] != values[row]) {
                slot = (slot + 1) & (firstRows.length - 1);
            }
            if (firstRows[slot] == NONE) {
                firstRows[slot] = row;
                groups[row] = count++;
            } else {
                groups[row] = groups[firstRows[slot]];
            }
        }
    }

    /** Groups so many rows by their values in some columns. With no columns, all are one group. */
    public static RowGroups of(List<Column> columns, int rows) {
        return columns.stream()
                .map(column -> new RowGroups(values(column)))
                .reduce(RowGroups::within)
                .orElseGet(() -> new RowGroups(new double[rows]));
    }

    /** Returns the groups of rows that are alike both here and in another grouping. */
    public RowGroups within(RowGroups other) {
        double[] pairs = new double[groups.length];
        // A count of pairs can pass 2^53, so it is taken for the bits of a number and not for its value.
        Arrays.setAll(
                pairs,
                row -> of(row) == NONE || other.of(row) == NONE
                        ? Double.NaN
                        : Double.longBitsToDouble((1L << 52) + (long) of(row) * other.count + other.of(row)));
        return new RowGroups(pairs);
    }

    /** Returns a row's group, or {@link #NONE}. */
    public int of(int row) {
        return groups[row];
    }

    /** Returns the number of groups. */
    public int count() {
        return count;
    }

    private static double[] values(Column column) {
        double[] values = new double[column.size()];
        Arrays.setAll(
                values,
                row -> column instanceof TextColumn text
                        ? text.isMissing(row) ? Double.NaN : text.code(row)
                        : ((NumberColumn) column).get(row));
        return values;
    }
}
