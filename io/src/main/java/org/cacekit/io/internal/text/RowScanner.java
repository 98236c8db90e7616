package org.cacekit.io.internal.text;

/**
 * Finds where rows end, without looking at their fields. A quote opens a field only at its start, after any spaces;
 * elsewhere, as in 5'11", it is an ordinary character.
 */
final class RowScanner {
    static final byte QUOTE = '"';

    /** What a scan has found. */
    enum Outcome {
        ROW,
        OPEN_QUOTE,
        TEXT_AFTER_QUOTE,
        ZERO_BYTE
    }

    private final Window window;
    private final byte delimiter;

    /** The position after the row's line break. Past the window's limit, it is the window that has ended the row. */
    int end;

    /** The line breaks inside the row's quotes, so far as it was scanned. */
    int innerBreaks;

    /** Whether every quote stands at the very edge of a field that lies on one line. */
    boolean plain;

    RowScanner(Window window, byte delimiter) {
        this.window = window;
        this.delimiter = delimiter;
    }

    Outcome scan(int start) {
        byte[] bytes = window.bytes;
        innerBreaks = 0;
        plain = true;
        end = window.findQuote(start);
        while (bytes[end] == QUOTE) {
            int before = end;
            while (before > start && isSpace(bytes[before - 1])) {
                before--;
            }
            boolean opens = before == start || bytes[before - 1] == delimiter;
            plain &= opens && before == end;
            end++;
            Outcome outcome = opens ? skipQuoted() : Outcome.ROW;
            if (outcome != Outcome.ROW) {
                return outcome;
            }
            end = window.findQuote(end);
        }
        if (bytes[end] == 0) {
            return Outcome.ZERO_BYTE;
        }
        end = window.afterBreak(end);
        return Outcome.ROW;
    }

    /** Tells whether a row has nothing but delimiters, spaces and empty quotes. */
    boolean isBlank(int start) {
        byte[] bytes = window.bytes;
        int at = start;
        while (true) {
            if (bytes[at] == QUOTE && bytes[at + 1] == QUOTE && bytes[at + 2] != QUOTE) {
                at += 2;
            } else if (bytes[at] == delimiter || bytes[at] == ' ' || bytes[at] == '\t') {
                at++;
            } else {
                return Window.isBreak(bytes[at]);
            }
        }
    }

    private Outcome skipQuoted() {
        byte[] bytes = window.bytes;
        for (end = window.findQuote(end); bytes[end] != QUOTE || bytes[end + 1] == QUOTE; ) {
            plain = false;
            if (bytes[end] == 0) {
                return Outcome.ZERO_BYTE;
            }
            innerBreaks += bytes[end] == QUOTE ? 0 : 1;
            end = bytes[end] == QUOTE ? end + 2 : window.afterBreak(end);
            if (end > window.limit) {
                return Outcome.OPEN_QUOTE;
            }
            end = window.findQuote(end);
        }
        for (end++; isSpace(bytes[end]); end++) {
            plain = false;
        }
        return bytes[end] == delimiter || Window.isBreak(bytes[end]) ? Outcome.ROW : Outcome.TEXT_AFTER_QUOTE;
    }

    private boolean isSpace(byte b) {
        return b > 0 && b <= ' ' && b != delimiter && !Window.isBreak(b);
    }
}
