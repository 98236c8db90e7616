package org.cacekit.io.internal.text;

import java.util.Arrays;
import org.cacekit.io.internal.Cells;
import org.cacekit.io.internal.Entry;
import org.cacekit.io.internal.ReadLimits;

/**
 * One thread's way into the cells of a column, which it must visit in the order of the file.
 *
 * <p>Any cell can go through {@link Cells#entry}, where the typing rules are. The shortcuts here take only those about
 * which the rules have nothing left to decide: integers, and plain decimals once an entry has proved their mark.
 */
final class ColumnWriter {
    private static final int EXACT_DIGITS = 15;

    private final Cells cells;
    private final double[] values;
    private final boolean keepsSpelling;
    private final CellDecoder decoder;
    private final EntryCache cache = new EntryCache();
    private int mark = Decimals.NO_MARK;

    ColumnWriter(Cells cells, CellDecoder decoder) {
        this.cells = cells;
        this.decoder = decoder;
        values = cells.values();
        keepsSpelling = cells.keepsSpelling();
    }

    /**
     * Stores the cells of some rows, which may be in plain quotes.
     *
     * @param ends positions, of which those at {@code slot} and after it enclose the first cell
     * @param stride the distance in {@code ends} to the next cell
     */
    void put(byte[] bytes, int[] ends, int slot, int stride, int firstRow, int count) {
        int endRow = firstRow + count;
        for (int row = firstRow; row < endRow; row++) {
            if (!keepsSpelling) {
                row = Decimals.readShort(
                        bytes, ends, slot + (row - firstRow) * stride, stride, mark, values, row, endRow);
            }
            if (row < endRow) {
                int cell = slot + (row - firstRow) * stride;
                int quote = bytes[ends[cell] + 1] == RowScanner.QUOTE ? 1 : 0;
                put(bytes, ends[cell] + 1 + quote, ends[cell + 1] - quote, row);
            }
        }
    }

    /** Stores any cell. Two bytes or more must follow it. */
    void put(byte[] bytes, int start, int end, int row) {
        int from = start;
        int to = end;
        while (from < to && bytes[from] == ' ') {
            from++;
        }
        while (from < to && bytes[to - 1] == ' ') {
            to--;
        }
        if (to - from > ReadLimits.FIELD_BYTES) {
            throw decoder.refuse(
                    row, cells.name(), "the value is longer than the limit of 1 MB. Look for a stray quote.");
        }
        double number =
                from == to ? Double.NaN : keepsSpelling ? code(bytes, from, to) : Decimals.read(bytes, from, to, mark);
        if (Double.isNaN(number)) {
            Entry entry = cache.get(bytes, from, to);
            number = cells.valueOf(entry != null ? entry : learn(Arrays.copyOfRange(bytes, from, to), row));
        }
        values[row] = number;
    }

    private Entry learn(byte[] key, int row) {
        Entry entry = cells.entry(decoder.cell(key, row, cells.name()), row);
        cache.put(key, entry);
        if (mark == Decimals.NO_MARK && !keepsSpelling) {
            mark = entry.provenMark();
        }
        return entry;
    }

    /** Reads a whole number that is written just as its value would be, or returns NaN. */
    private static double code(byte[] bytes, int from, int to) {
        int first = bytes[from] == '-' ? from + 1 : from;
        if (first == to || to - first > EXACT_DIGITS || (bytes[first] == '0' && to - from > 1)) {
            return Double.NaN;
        }
        long value = 0;
        for (int at = first; at < to; at++) {
            if ((char) (bytes[at] - '0') > 9) {
                return Double.NaN;
            }
            value = 10 * value + (bytes[at] - '0');
        }
        return (double) (first > from ? -value : value);
    }
}
