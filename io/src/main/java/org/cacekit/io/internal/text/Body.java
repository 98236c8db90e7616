package org.cacekit.io.internal.text;

import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.cacekit.api.DataException;
import org.cacekit.api.result.Warning;
import org.cacekit.common.Workers;
import org.cacekit.io.internal.Cells;

/** The second pass over a file, in which threads parse its chunks straight into the columns. */
final class Body {
    private final Text text;
    private final FileChannel file;
    private final Layout layout;
    private final Splitter.Split split;
    private final CellDecoder decoder;

    Body(Text text, FileChannel file, Layout layout, Splitter.Split split) {
        this.text = text;
        this.file = file;
        this.layout = layout;
        this.split = split;
        decoder = new CellDecoder(text, split.places());
    }

    /** Fills each column from the field at the same position of {@code fields}, and returns the warnings. */
    List<Warning> fill(List<Cells> columns, int[] fields, Workers workers) {
        // Each thread meets its chunks in the file's order.
        Map<Thread, Parser> parsers = new ConcurrentHashMap<>();
        int[] swallowing = {Integer.MAX_VALUE};
        workers.run(
                split.chunks().size(),
                chunk -> parsers.computeIfAbsent(Thread.currentThread(), thread -> new Parser(columns, fields))
                        .parse(split.chunks().get(chunk)),
                row -> swallowing[0] = Math.min(swallowing[0], row));
        List<Warning> warnings = new ArrayList<>();
        decoder.warning().ifPresent(warnings::add);
        if (swallowing[0] < split.rows()) {
            warnings.add(new Warning(
                    "rows-in-quotes",
                    text.name() + ", " + split.places().of(swallowing[0])
                            + ": a quoted value spans lines that look like"
                            + " rows of data, and they are read as part of it. If its quotes are stray, remove them."));
        }
        return warnings;
    }

    /** What one thread works with. */
    private final class Parser {
        private final Window window = new Window();
        private final RowScanner scanner = new RowScanner(window, (byte) layout.delimiter());
        private final PlainParser plain;
        private final GeneralParser general;

        Parser(List<Cells> columns, int[] fields) {
            List<ColumnWriter> writers = new ArrayList<>();
            for (Cells cells : columns) {
                writers.add(new ColumnWriter(cells, decoder));
            }
            plain = new PlainParser(window, layout, fields, writers);
            general = new GeneralParser(text, layout, split.places(), fields, writers);
        }

        /** Returns the first row so far in which a quoted value seems to hold other rows. */
        int parse(Chunk chunk) {
            window.load(file, chunk.offset(), chunk.length());
            int at = 0;
            for (int row = chunk.firstRow(); row < chunk.firstRow() + chunk.rows(); row++) {
                while (at < window.limit && scanner.isBlank(at)) {
                    at = window.afterBreak(window.lineEnd(at));
                }
                at = parse(at, row, chunk.plain());
                if (plain.isFull()) {
                    plain.flush();
                }
            }
            plain.flush();
            return general.firstSwallowingRow;
        }

        /** Parses one row and returns the start of the next. */
        private int parse(int start, int row, boolean allPlain) {
            boolean isPlain = start < window.limit && (allPlain || (isRow(start) && scanner.plain));
            int next = isPlain ? plain.add(start, row) : -1;
            if (next >= 0) {
                return next;
            }
            plain.flush();
            if (!isRow(start)) {
                throw new DataException(text.name() + " changed while it was read. Try again when it is complete.");
            }
            general.parse(window.raw(start, Math.min(scanner.end, window.limit)), row);
            return scanner.end;
        }

        private boolean isRow(int start) {
            return start < window.limit && scanner.scan(start) == RowScanner.Outcome.ROW;
        }
    }
}
