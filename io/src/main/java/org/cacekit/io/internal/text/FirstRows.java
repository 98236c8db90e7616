package org.cacekit.io.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cacekit.io.internal.Headers;

/**
 * The first rows of a file that are not blank, as one delimiter would split them, and the header among them.
 *
 * @param header the position of the header in {@code rows}, or -1 if there are none
 */
record FirstRows(char delimiter, List<Row> rows, int header, int matches) {
    /**
     * One row.
     *
     * @param end the position in the window of the row after it
     * @param sound false if its quotes make no sense, which a title may get away with
     * @param raw the cells with one character for each byte
     */
    record Row(List<String> cells, long line, int end, long nextLine, boolean sound, List<String> raw) {}

    /**
     * Splits the rows that start at a position.
     *
     * @param whole whether the window holds the rest of the file
     * @param headerIsFirst whether the user has said that the header is the first of these rows
     */
    static FirstRows of(
            Window window,
            int start,
            long firstLine,
            boolean whole,
            char delimiter,
            boolean headerIsFirst,
            Collection<String> wanted) {
        RowScanner scanner = new RowScanner(window, (byte) delimiter);
        List<Row> rows = new ArrayList<>();
        List<List<String>> cells = new ArrayList<>();
        long line = firstLine;
        for (int at = start; at < window.limit && rows.size() < Headers.ROWS_TO_SEARCH; ) {
            boolean sound = scanner.scan(at) == RowScanner.Outcome.ROW;
            if (scanner.end > window.limit && !whole) {
                break;
            }
            int end = sound ? scanner.end : window.afterBreak(window.lineEnd(at));
            long nextLine = line + 1 + (sound ? scanner.innerBreaks : 0);
            if (!scanner.isBlank(at)) {
                String raw = window.raw(at, Math.min(end, window.limit));
                List<String> split =
                        sound ? GeneralParser.split(raw, delimiter) : List.of(raw.split("\\" + delimiter, -1));
                List<String> decoded = new ArrayList<>(split.size());
                for (String cell : split) {
                    decoded.add(CellDecoder.name(cell));
                }
                cells.add(decoded);
                rows.add(new Row(decoded, line, end, nextLine, sound, split));
            }
            at = end;
            line = nextLine;
        }
        int header = rows.isEmpty() ? -1 : headerIsFirst ? 0 : Math.max(0, Headers.find(cells, wanted));
        return new FirstRows(delimiter, rows, header, header < 0 ? 0 : Headers.matches(cells.get(header), wanted));
    }

    Row headerRow() {
        return rows.get(header);
    }

    List<Row> body() {
        return rows.subList(header + 1, rows.size());
    }

    /** Tells whether this delimiter explains the file better than another: by the names, and then by the shape. */
    boolean beats(FirstRows other) {
        return Arrays.compare(merits(), other.merits()) > 0;
    }

    /** Returns the percentage of the rows below the header that are as wide as it. */
    int evenness() {
        if (hasRowNames()) {
            return 100;
        }
        int even = 0;
        for (Row row : body()) {
            even += row.sound && row.cells.size() == headerRow().cells.size() ? 1 : 0;
        }
        return body().isEmpty() ? 100 : 100 * even / body().size();
    }

    /** Tells whether each row starts with a name of its own that the header has no field for, as R's write.table has it. */
    boolean hasRowNames() {
        Set<String> names = new HashSet<>();
        boolean endsInValues = false;
        for (Row row : body()) {
            String name = row.cells.get(0);
            boolean wider = row.sound && row.cells.size() == headerRow().cells.size() + 1;
            if (!wider || name.isBlank() || !names.add(name)) {
                return false;
            }
            endsInValues |= !row.cells.get(row.cells.size() - 1).isBlank();
        }
        // One name and two fields are more likely a column of decimal commas.
        return endsInValues && names.size() > 1 && headerRow().cells.size() > 1;
    }

    private int[] merits() {
        if (header < 0) {
            return new int[0];
        }
        Row names = headerRow();
        boolean named = names.sound && !Headers.isData(names.cells);
        return new int[] {matches, named ? 1 : 0, names.cells.size() > 1 ? 1 : 0, evenness(), -header};
    }
}
