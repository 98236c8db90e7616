package org.cacekit.io.internal.text;

import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import org.cacekit.common.ClusterCandidates;

/** Takes runs of rows from a few places in a text file, for {@link ClusterCandidates}. */
final class TextSample {
    private static final int SMALL_BYTES = 1 << 16;
    private static final int RUN_BYTES = 1 << 18;

    private TextSample() {}

    /** Returns the cells of some lines that are whole rows, with one character for each byte. */
    static List<List<String>> rows(Text text, FileChannel file, Layout layout) {
        List<List<String>> rows = new ArrayList<>();
        Window window = new Window();
        long size = text.end() - layout.start();
        int runs = size > SMALL_BYTES ? ClusterCandidates.RUNS : 1;
        int lines = ClusterCandidates.sampleSize(layout.width()) / runs;
        for (int run = 0; run < runs; run++) {
            window.load(file, layout.start() + run * (size / runs), (int) Math.min(size / runs, RUN_BYTES));
            int at = run == 0 ? 0 : window.lineEnd(0) + 1;
            for (int count = 0; at < window.limit && count < lines; count++) {
                int end = window.lineEnd(at);
                List<String> cells = split(window, at, end, layout.delimiter());
                if (cells.size() == layout.width() && (end < window.limit || runs == 1)) {
                    rows.add(cells);
                }
                at = window.afterBreak(end);
            }
        }
        return rows;
    }

    /** A run may start within a quoted value, so this refuses nothing, as the parsers would. */
    private static List<String> split(Window window, int start, int end, char delimiter) {
        List<String> cells = new ArrayList<>();
        boolean quoted = false;
        for (int from = start, at = start; at <= end; at++) {
            quoted ^= window.bytes[at] == RowScanner.QUOTE;
            if (!quoted && (at == end || window.bytes[at] == delimiter)) {
                cells.add(window.raw(from, at).replace("\"", ""));
                from = at + 1;
            }
        }
        return cells;
    }
}
