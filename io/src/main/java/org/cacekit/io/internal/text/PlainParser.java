package org.cacekit.io.internal.text;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits plain rows, which most files consist of, without allocating. It refuses no row: at anything amiss it gives
 * up, and {@link GeneralParser} finds and words the fault.
 */
final class PlainParser {
    private final Window window;
    private final byte delimiter;
    private final int named;
    private final @Nullable ColumnWriter[] byField;
    private final boolean applies;

    PlainParser(Window window, Layout layout, int[] fields, List<ColumnWriter> writers) {
        this.window = window;
        delimiter = (byte) layout.delimiter();
        named = layout.names().size();
        byField = new ColumnWriter[layout.width()];
        boolean eachOnce = true;
        for (int i = 0; i < fields.length; i++) {
            eachOnce &= byField[fields[i]] == null;
            byField[fields[i]] = writers.get(i);
        }
        applies = eachOnce;
    }

    /** Parses a row whose quotes are plain, and returns the start of the next, or -1 if it gives up. */
    int parse(int start, int row) {
        if (!applies) {
            return -1;
        }
        byte[] bytes = window.bytes;
        int last = byField.length - 1;
        int at = start;
        for (int field = 0; ; field++) {
            ColumnWriter writer = byField[field];
            int end = writer == null ? -1 : writer.putNumber(window, at, row);
            if (end < 0 || (bytes[end] != delimiter && !Window.isBreak(bytes[end]))) {
                end = parseField(writer, at, row);
            }
            if (bytes[end] != delimiter) {
                boolean whole = field == last && Window.isBreak(bytes[end]) && (field < named || end == at);
                return whole ? window.afterBreak(end) : -1;
            }
            if (field == last) {
                return -1;
            }
            at = end + 1;
        }
    }

    /** Returns the end of the field. */
    private int parseField(@Nullable ColumnWriter writer, int start, int row) {
        boolean quoted = window.bytes[start] == RowScanner.QUOTE;
        int from = quoted ? start + 1 : start;
        int to = window.find(from, quoted ? RowScanner.QUOTE : delimiter);
        if (writer != null) {
            writer.put(window, from, to, row);
        }
        return window.bytes[to] == RowScanner.QUOTE ? to + 1 : to;
    }
}
