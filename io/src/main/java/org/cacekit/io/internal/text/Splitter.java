package org.cacekit.io.internal.text;

import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import org.cacekit.api.DataException;
import org.cacekit.common.Workers;
import org.cacekit.io.internal.Places;
import org.cacekit.io.internal.ReadLimits;

/**
 * The first pass over a file. It counts and numbers the rows, so that columns can be made at their final length, and
 * cuts the file into chunks that do not depend on the number of threads.
 */
final class Splitter {
    private final Text text;
    private final Layout layout;
    private final Window window;
    private final RowScanner scanner;
    private final List<Chunk> chunks = new ArrayList<>();
    private final Places.Builder places = new Places.Builder("line");
    private long offset;
    private long line;
    private int rows;

    /** Set at a row with fewer bytes than fields. Parsing will refuse it, so no memory is taken for later rows. */
    private boolean doomed;

    /** The outcome of the pass. */
    record Split(List<Chunk> chunks, int rows, Places places) {}

    /** Starts at the beginning of a row. */
    Splitter(Text text, Layout layout, Window window, long offset, long line) {
        this.text = text;
        this.layout = layout;
        this.window = window;
        this.offset = offset;
        this.line = line;
        scanner = new RowScanner(window, (byte) layout.delimiter());
    }

    Split split() {
        return new Split(chunks, rows, places.build());
    }

    /** Tells whether the next row is wanted, and starts at some offset. */
    boolean goesOnAt(long start) {
        return offset == start && !doomed;
    }

    /** Takes over the rows that follow, whose lines were counted from 0. */
    void append(Splitter later) {
        for (Chunk chunk : later.chunks) {
            chunks.add(new Chunk(chunk.offset(), chunk.length(), rows + chunk.firstRow(), chunk.rows(), chunk.plain()));
        }
        rows = ReadLimits.rows((long) rows + later.rows, text.name());
        places.addAll(later.places, line);
        line += later.line;
        offset = later.offset;
        doomed = later.doomed;
    }

    /** Goes on up to an offset, or past it if a row lies across it. */
    void advance(FileChannel file, long stop, int chunkBytes) {
        int size = chunkBytes;
        while (offset < stop && !doomed) {
            Workers.stopIfInterrupted();
            window.load(file, offset, (int) Math.min(size, (size == chunkBytes ? stop : text.end()) - offset));
            if (cut(offset + window.limit == text.end())) {
                size = chunkBytes;
            } else if (size < ReadLimits.ROW_BYTES) {
                size = Math.min(2 * size, ReadLimits.ROW_BYTES);
            } else {
                throw text.refuse(
                        line, "the row is longer than the limit of 16 MB. Look for a quote that is never closed.");
            }
        }
    }

    /** Makes a chunk of the whole rows in the window, and tells whether there were any. */
    private boolean cut(boolean last) {
        int firstRow = rows;
        boolean plain = true;
        int at = 0;
        while (at < window.limit && !doomed) {
            RowScanner.Outcome outcome = scanner.scan(at);
            if (scanner.end > window.limit && !last) {
                break;
            }
            if (outcome != RowScanner.Outcome.ROW) {
                throw refusal(outcome);
            }
            if (!scanner.isBlank(at)) {
                places.add(line);
                rows++;
                doomed = scanner.end - at < layout.width();
            }
            plain &= scanner.plain;
            line += 1 + scanner.innerBreaks;
            at = Math.min(scanner.end, window.limit);
        }
        if (ReadLimits.rows(rows, text.name()) > firstRow) {
            chunks.add(new Chunk(offset, at, firstRow, rows - firstRow, plain));
        }
        offset += at;
        return at > 0;
    }

    private DataException refusal(RowScanner.Outcome outcome) {
        long reached = line + scanner.innerBreaks;
        return switch (outcome) {
            case ZERO_BYTE ->
                text.refuse(reached, "a zero byte shows that the file is corrupt. Copy or export it again.");
            case OPEN_QUOTE ->
                text.refuse(line, "a quote is never closed. Close it, or copy the file again if it is truncated.");
            default ->
                text.refuse(
                        line,
                        (reached == line
                                        ? "text follows a closing quote"
                                        : "a quote runs on into line " + reached + ", where text follows it")
                                + ". Close each quoted value, and double any quote inside it.");
        };
    }
}
