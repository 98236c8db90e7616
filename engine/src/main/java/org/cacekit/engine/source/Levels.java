package org.cacekit.engine.source;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.TextColumn;

/** Any column's values in some rows, as codes into the distinct values in order of appearance. */
public final class Levels {
    public static final int MISSING = TextColumn.MISSING;

    private static final int STRETCH = 1024;

    private final Column column;
    private final int[] codes;
    private int[] firstRows = new int[4];
    private int count;
    private boolean gaps;

    // An open-addressed table from a value's bits to its code plus one, so that no row is boxed.
    private long[] keys = new long[16];
    private int[] slots = new int[16];

    private Levels(Column column, int[] rows) {
        this.column = column;
        codes = encode(rows);
    }

    public static Levels of(Column column, int[] rows) {
        return new Levels(column, rows);
    }

    /** Returns each row's code, or {@link #MISSING}. The array must not be changed. */
    public int[] codes() {
        return codes;
    }

    /** Tells whether the codes never fall, so that each value's rows already lie together. */
    public boolean isGrouped() {
        for (int i = 1; i < codes.length; i++) {
            if (codes[i] < codes[i - 1]) {
                return false;
            }
        }
        return true;
    }

    public int count() {
        return count;
    }

    /** Returns a code's value as {@link Column#text} gives it. */
    public String text(int code) {
        return code == MISSING ? "" : column.text(firstRows[code]);
    }

    /** Returns a code's value label, or else its text. */
    public String label(int code) {
        String label = code != MISSING && column instanceof NumberColumn numbers
                ? numbers.labels().get(numbers.get(firstRows[code]) + 0.0)
                : null;
        return label == null || label.isBlank() ? text(code) : label;
    }

    /** Returns a number for each row that depends on its text alone, which is empty where it is missing. */
    public double[] map(ToDoubleFunction<String> value) {
        double[] byCode = new double[count + 1];
        for (int code = gaps ? MISSING : 0; code < count; code++) {
            byCode[code + 1] = value.applyAsDouble(text(code));
        }
        return lookUp(byCode, codes);
    }

    /** Returns how many rows have each code, after the number of missing ones. */
    public long[] counts() {
        long[] counts = new long[count + 1];
        for (int code : codes) {
            counts[code + 1]++;
        }
        return counts;
    }

    /** Returns the position of the first row with a code. */
    public int first(int code) {
        int i = 0;
        while (codes[i] != code) {
            i++;
        }
        return i;
    }

    private static double[] lookUp(double[] byCode, int[] codes) {
        double[] values = new double[codes.length];
        for (int i = 0; i < codes.length; i++) {
            values[i] = byCode[codes[i] + 1];
        }
        return values;
    }

    private int[] encode(int[] rows) {
        int[] found = new int[rows.length];
        // In stretches, so that the loop is compiled after the first few and not while it runs.
        for (int from = 0; from < rows.length; from += Math.min(STRETCH, rows.length - from)) {
            encode(rows, from, from + Math.min(STRETCH, rows.length - from), found);
        }
        return found;
    }

    private void encode(int[] rows, int from, int to, int[] found) {
        for (int i = from; i < to; i++) {
            int slot = slots[slotOf(key(rows[i]))];
            found[i] = slot != 0 ? slot - 1 : admit(rows[i]);
        }
    }

    private long key(int row) {
        // Adding zero makes -0.0 and 0.0 one value.
        return column instanceof NumberColumn numbers
                ? Double.doubleToRawLongBits(numbers.get(row) + 0.0)
                : ((TextColumn) column).code(row);
    }

    /** Returns the code of a row whose value is not in the table. */
    private int admit(int row) {
        if (column.isMissing(row)) {
            gaps = true;
            return MISSING;
        }
        if (count == firstRows.length) {
            grow();
        }
        firstRows[count] = row;
        enter(count);
        return count++;
    }

    private void enter(int code) {
        long key = key(firstRows[code]);
        int slot = slotOf(key);
        keys[slot] = key;
        slots[slot] = code + 1;
    }

    private int slotOf(long key) {
        int mask = slots.length - 1;
        int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(mask));
        while (slots[slot] != 0 && keys[slot] != key) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void grow() {
        firstRows = Arrays.copyOf(firstRows, 2 * count);
        keys = new long[4 * count];
        slots = new int[4 * count];
        for (int code = 0; code < count; code++) {
            enter(code);
        }
    }
}
