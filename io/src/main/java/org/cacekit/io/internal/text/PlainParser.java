package org.cacekit.io.internal.text;

import java.util.List;
import org.cacekit.api.DataException;

/**
 * Reads plain rows, which most files consist of, without allocating. It first notes where the fields of a batch of rows
 * end, and then fills one column after another, so that each loop is small and no value waits for the one before it.
 * It refuses no row: at anything amiss it gives up, and {@link GeneralParser} finds and words the fault.
 */
final class PlainParser {
    /** Few enough for a batch's text and positions to stay in a processor's cache. */
    private static final int BATCH_FIELDS = 1 << 14;

    private final Window window;
    private final long delimiters;
    private final int named;
    private final int width;
    private final int[] fields;
    private final List<ColumnWriter> writers;

    /** For each row of the batch, the position before its first field, and then the end of each field. */
    private final int[] ends;

    private final int mostRows;
    private int firstRow;
    private int rows;

    PlainParser(Window window, Layout layout, int[] fields, List<ColumnWriter> writers) {
        this.window = window;
        this.fields = fields;
        this.writers = writers;
        delimiters = Window.ONES * layout.delimiter();
        named = layout.names().size();
        width = layout.width();
        mostRows = Math.max(1, BATCH_FIELDS / width);
        ends = new int[mostRows * (width + 1) + 2 * Long.BYTES];
    }

    /** Adds a row whose quotes are plain to the batch, and returns the start of the next, or -1 if it gives up. */
    int add(int start, int row) {
        int first = rows * (width + 1);
        int last = first + width;
        ends[first] = start - 1;
        if (split(start, first + 1, last) != last || (width > named && ends[last] > ends[last - 1] + 1)) {
            return -1;
        }
        firstRow = row - rows++;
        return window.afterBreak(ends[last]);
    }

    boolean isFull() {
        return rows == mostRows;
    }

    /** Stores the batch, and starts a new one. */
    void flush() {
        int count = rows;
        rows = 0;
        try {
            store(0, count);
        } catch (DataException refusal) {
            // Another column may have a fault in an earlier row.
            for (int row = 0; row < count; row++) {
                store(row, 1);
            }
            throw refusal;
        }
    }

    private void store(int from, int count) {
        for (int i = 0; i < fields.length && count > 0; i++) {
            writers.get(i).put(window.bytes, ends, from * (width + 1) + fields[i], width + 1, firstRow + from, count);
        }
    }

    /** Notes the ends of a row's fields from one slot on, and returns the last slot, or stops soon after the expected. */
    private int split(int start, int firstSlot, int expected) {
        byte[] bytes = window.bytes;
        int[] out = ends;
        int slot = firstSlot;
        long quoted = 0;
        for (int at = start; slot <= expected; at += Long.BYTES) {
            long word = Window.word(bytes, at);
            long marks = Window.zeros(word ^ delimiters);
            long breaks = 0;
            if ((Window.lowBytes(word) | quoted) != 0) {
                // Multiplying sums the quotes up to each byte, and an odd sum is within quotes.
                long quotes = Window.zeros(word ^ (Window.ONES * RowScanner.QUOTE)) >>> 7;
                long odd = ((quotes + quoted) * Window.ONES) & Window.ONES;
                quoted = odd >>> 56;
                breaks = Window.breaks(word);
                marks = ((marks & ~(odd << 7)) | breaks) & (breaks ^ (breaks - 1));
            }
            // Whether a word has a mark is a matter of chance, so the first is noted without a branch.
            do {
                out[slot] = at + (Long.numberOfTrailingZeros(marks) >>> 3);
                slot += (int) ((marks | -marks) >>> 63);
                marks &= marks - 1;
            } while (marks != 0);
            if (breaks != 0) {
                return slot - 1;
            }
        }
        return -1;
    }
}
