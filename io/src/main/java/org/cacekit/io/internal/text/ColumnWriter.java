package org.cacekit.io.internal.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Arrays;
import org.cacekit.io.internal.Cells;
import org.cacekit.io.internal.Entry;
import org.cacekit.io.internal.Limits;

/**
 * One thread's way into the cells of a column, which it must visit in the order of the file.
 *
 * <p>Any cell can go through {@link Cells#entry}, where the typing rules are. The shortcut here takes only those about
 * which the rules have nothing left to decide: integers, and plain decimals once an entry has proved their mark.
 */
final class ColumnWriter {
    /** No byte equals this. */
    private static final int NO_MARK = 256;

    /** A mantissa of this many digits is an exact double, as is its power of ten, so one division rounds correctly. */
    private static final int EXACT_DIGITS = 15;

    private static final long[] POWERS = new long[EXACT_DIGITS + 1];

    static {
        POWERS[0] = 1;
        for (int i = 1; i < POWERS.length; i++) {
            POWERS[i] = 10 * POWERS[i - 1];
        }
    }

    private final Cells cells;
    private final double[] values;
    private final boolean keepsSpelling;
    private final char delimiter;
    private final CellDecoder decoder;
    private final EntryCache cache = new EntryCache();
    private int mark = NO_MARK;
    private int unquotedMark = NO_MARK;

    ColumnWriter(Cells cells, char delimiter, CellDecoder decoder) {
        this.cells = cells;
        this.delimiter = delimiter;
        this.decoder = decoder;
        values = cells.values();
        keepsSpelling = cells.keepsSpelling();
    }

    /**
     * Stores the number that an unquoted field starts with and returns its end, or returns -1. Unless the field ends
     * there too, the caller must go on to {@link #put}.
     */
    int putNumber(Window window, int from, int row) {
        return number(window, from, row, unquotedMark);
    }

    /** Stores any cell. */
    void put(Window window, int start, int end, int row) {
        byte[] bytes = window.bytes;
        int from = start;
        int to = end;
        while (from < to && bytes[from] == ' ') {
            from++;
        }
        while (from < to && bytes[to - 1] == ' ') {
            to--;
        }
        if (to - from > Limits.FIELD_BYTES) {
            throw decoder.refuse(
                    row, cells.name(), "the value is longer than the limit of 1 MB. Look for a stray quote.");
        }
        if (number(window, from, row, mark) != to) {
            Entry entry = cache.get(bytes, from, to);
            values[row] = cells.valueOf(entry != null ? entry : learn(Arrays.copyOfRange(bytes, from, to), row));
        }
    }

    private Entry learn(byte[] key, int row) {
        Entry entry = cells.entry(decoder.cell(key, row, cells.name()), row);
        cache.put(key, entry);
        if (mark == NO_MARK && !keepsSpelling && entry.provenMark() != 0) {
            mark = entry.provenMark();
            unquotedMark = mark == delimiter ? NO_MARK : mark;
        }
        return entry;
    }

    private int number(Window window, int from, int row, int decimalMark) {
        byte[] bytes = window.bytes;
        // Signs come at random, so they are handled without a branch.
        int negative = (((bytes[from] & 0xff) ^ '-') - 1) >>> 31;
        int first = from + negative;
        int at = first;
        long mantissa = 0;
        for (; isDigit(bytes[at]); at++) {
            mantissa = 10 * mantissa + (bytes[at] - '0');
        }
        int digits = at - first;
        if (digits == 0 || (keepsSpelling && (digits > EXACT_DIGITS || (bytes[first] == '0' && at - from > 1)))) {
            return -1;
        }
        int point = at;
        int decimals = 0;
        if (bytes[at] == decimalMark) {
            at++;
            int count;
            do {
                long word = window.word(at) ^ 0x3030_3030_3030_3030L;
                count = leadingDigits(word);
                mantissa = mantissa * POWERS[count] + valueOfDigits(word, count);
                decimals += count;
                at += count;
            } while (count == Long.BYTES);
        }
        if (digits + decimals > EXACT_DIGITS || (bytes[at] | 0x20) == 'e') {
            return keepsSpelling ? -1 : longNumber(bytes, from, point, at, row);
        }
        values[row] = (double) ((mantissa ^ -negative) + negative) / POWERS[decimals];
        return at;
    }

    /** Finishes a number that has many digits or an exponent. */
    private int longNumber(byte[] bytes, int from, int point, int mantissaEnd, int row) {
        int at = mantissaEnd;
        if ((bytes[at] | 0x20) == 'e') {
            at += bytes[at + 1] == '-' || bytes[at + 1] == '+' ? 2 : 1;
            if (!isDigit(bytes[at])) {
                return -1;
            }
            while (isDigit(bytes[at])) {
                at++;
            }
        }
        if (at - from > Limits.FIELD_BYTES) {
            return -1;
        }
        byte written = bytes[point];
        bytes[point] = point < mantissaEnd ? (byte) '.' : written;
        double value = JavaDoubleParser.parseDouble(bytes, from, at - from);
        bytes[point] = written;
        values[row] = value + 0.0; // Minus zero is zero.
        return Double.isFinite(value) ? at : -1;
    }

    private static boolean isDigit(byte b) {
        return (char) (b - '0') <= 9;
    }

    /** Counts the bytes from the lowest that are 0 to 9. */
    private static int leadingDigits(long word) {
        return Long.numberOfTrailingZeros((word | (word + 0x7676_7676_7676_7676L)) & 0x8080_8080_8080_8080L) >>> 3;
    }

    /** Joins the lowest digits into pairs, the pairs into fours, and those into one number. */
    private static long valueOfDigits(long word, int count) {
        int half = 4 * (Long.BYTES - count); // Java cannot shift by 64 at once.
        long digits = word << half << half;
        long pairs = (digits * 10 + (digits >>> 8)) & 0x00ff_00ff_00ff_00ffL;
        long fours = (pairs * 100 + (pairs >>> 16)) & 0x0000_ffff_0000_ffffL;
        return (fours * 10_000 + (fours >>> 32)) & 0xffff_ffffL;
    }
}
