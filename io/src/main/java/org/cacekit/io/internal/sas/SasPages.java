package org.cacekit.io.internal.sas;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.cacekit.io.internal.binary.Cursor;
import org.cacekit.io.internal.binary.Damage;
import org.cacekit.io.internal.binary.StringDecoder;

/**
 * Checks the pages of a data set. Parso, which reads them, skips a broken part with only a line in its log, and takes
 * the end of a truncated file for the end of the table.
 */
final class SasPages {
    private static final int WIDE = 0x33;
    private static final int SMALLEST_PAGE = 1024;
    private static final int META = 0;
    private static final int DATA = 0x100;
    private static final int MIXED = 0x200;
    private static final int HAS_DELETIONS = 0x80;
    private static final int SECOND_META = 0x4000;
    private static final byte PASSED_OVER = 0x10;
    private static final int PLAIN = 0;
    private static final int TRUNCATED = 1;
    private static final int COMPRESSED = 4;
    private static final int DELETED = COMPRESSED | TRUNCATED;
    private static final int LEAST_SIGNATURE = -1026;
    private static final int TEXT_SIGNATURE = -3;
    private static final String SIZES_SIGNATURE = "\367\367\367\367";
    private static final int ROW_BYTES_WORD = 5;
    private static final int DELETED_ROWS_WORD = 7;
    private static final int RELEASE_AT = 216;

    private final Cursor in;
    private final int wordBytes;
    private final long headerBytes;
    private final long pageBytes;
    private final long pages;
    private final boolean writtenBySas;
    private final NavigableMap<Long, Byte> patches = new TreeMap<>();
    private final Set<Long> deletedParts = new HashSet<>();
    private long rowBytes;
    private long rowParts;
    private long plainRows;
    private long mixedRows = -1;
    private long compressedRows;
    private long deletedRows = -1;
    private boolean rowsInAlignmentGap;
    private boolean markedRows;
    private boolean movedRows;

    /** Checks that the file has all its pages, and that their parts lie within them. */
    SasPages(Cursor in) throws IOException {
        this.in = in;
        byte[] start = in.bytes(38);
        wordBytes = start[32] == WIDE ? 8 : 4;
        Damage.unless(start[37] == 0 || start[37] == 1, "its header has no byte order");
        in.order(start[37] == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        int padding = start[35] == WIDE ? 4 : 0;
        in.seek(RELEASE_AT + padding + wordBytes - 4L);
        // Stat/Transfer states a release that SAS never had.
        writtenBySas = !in.raw(8).endsWith(".0000M0");
        in.seek(196L + padding);
        headerBytes = in.unsigned(4);
        pageBytes = in.unsigned(4);
        pages = in.unsigned(wordBytes);
        Damage.unless(
                headerBytes >= SMALLEST_PAGE && pageBytes >= SMALLEST_PAGE && pages > 0, "its page size is impossible");
        in.seek(headerBytes);
        in.require(pages, pageBytes);
        for (long page = 0; page < pages; page++) {
            survey(page(page));
        }
    }

    long pageBytes() {
        return pageBytes;
    }

    /** Tells whether the pages hold the announced number of rows, deleted ones included. */
    boolean hold(long rows, long mostOnMixedPage, boolean compressed) {
        // A compressed file stores the rows that would not shrink like its other parts, so they are not counted here.
        return compressed
                ? compressedRows <= rows
                : plainRows == rows && (mixedRows < 0 || mixedRows == Math.min(rows, mostOnMixedPage));
    }

    /** Returns the bytes that Parso must see in place of the file's own. */
    NavigableMap<Long, Byte> patches() {
        return patches;
    }

    /** Tells whether any page marks some of its rows as deleted, which Parso obeys. */
    boolean hasMarkedRows() {
        return markedRows;
    }

    /** Returns the number of rows that the file says are deleted. Parso takes it from the wrong place. */
    long deletedRows() {
        return Math.max(0, deletedRows);
    }

    /** Tells whether an observation of a compressed file, counted from 1, is deleted. Parso passes over these. */
    boolean isDeletedPart(long observation) {
        return deletedParts.contains(observation);
    }

    /** Tells whether compressed rows were moved by editing in place, which Parso does not follow. */
    boolean hasMovedRows() {
        return movedRows;
    }

    /**
     * SAS starts rows at a multiple of eight bytes, and may leave anything in the gap before them. Parso assumes so, but
     * some other writers leave no gap.
     */
    boolean hasUnalignedRows() {
        return rowsInAlignmentGap && !writtenBySas;
    }

    /** Tells whether Parso can expand every run-length encoded row, and fails if one has the wrong length. */
    boolean hasReadableRuns() throws IOException {
        for (long number = 0; number < pages; number++) {
            Page page = page(number);
            for (Part part : page.parts()) {
                if (part.compression() == COMPRESSED && part.length() < rowBytes) {
                    in.seek(page.start() + part.offset());
                    long length = RunLengths.expandedLength(in.bytes(part.length()));
                    if (length == RunLengths.MISREAD) {
                        return false;
                    }
                    Damage.unless(length == rowBytes, "a compressed row has the wrong length");
                }
            }
        }
        return true;
    }

    private void survey(Page page) throws IOException {
        for (Part part : page.parts()) {
            rowParts += isRow(page, part) ? 1 : 0;
            if (part.compression() == DELETED) {
                deletedParts.add(rowParts);
                markedRows = true;
            } else if (part.compression() == COMPRESSED) {
                compressedRows++;
            } else {
                widenIfText(page.start() + part.offset(), part.length());
                noteIfSizes(page.start() + part.offset(), part.length());
            }
        }
        if (!page.parts().isEmpty() && page.parts().stream().allMatch(part -> part.compression() == DELETED)) {
            // Parso fails on a page with no row left, unless its type is one that it does not know.
            patches.put(page.start() + 4L * wordBytes, PASSED_OVER);
            patches.put(page.start() + 4L * wordBytes + 1, PASSED_OVER);
        }
        if (page.type() == DATA) {
            plainRows += page.blocks();
        } else if (page.type() == MIXED) {
            mixedRows = (long) page.blocks() - page.pointers();
            plainRows += mixedRows;
            long end = pointersEnd(page.pointers());
            if (end % 8 == 4 && mixedRows > 0) {
                in.seek(page.start() + end);
                rowsInAlignmentGap |= !StringDecoder.unpadded(in.raw(4)).isEmpty();
            }
        }
    }

    /** A row that would not shrink is stored as it is, and lacks only the signature that a description starts with. */
    private boolean isRow(Page page, Part part) throws IOException {
        if (part.compression() != PLAIN) {
            return true;
        }
        if (!part.mayBeRow() || part.length() != rowBytes) {
            return false;
        }
        in.seek(page.start() + part.offset());
        long signature = wordBytes == 8 ? in.int64() : in.int32();
        return signature >= 0 || signature < LEAST_SIGNATURE;
    }

    private void noteIfSizes(long start, long length) throws IOException {
        in.seek(start);
        if (deletedRows < 0
                && length >= (DELETED_ROWS_WORD + 1L) * wordBytes
                && in.raw(wordBytes).contains(SIZES_SIGNATURE)) {
            in.seek(start + (long) ROW_BYTES_WORD * wordBytes);
            rowBytes = in.unsigned(wordBytes);
            in.seek(start + (long) DELETED_ROWS_WORD * wordBytes);
            deletedRows = in.unsigned(wordBytes);
        }
    }

    /**
     * A block of names states a length that leaves out its last bytes, and Parso cuts it there. SAS pads the block, but
     * ReadStat, which writes for R and Python, puts text in those bytes.
     */
    private void widenIfText(long start, long length) throws IOException {
        if (length < wordBytes + 2) {
            return;
        }
        in.seek(start);
        if ((wordBytes == 8 ? in.int64() : in.int32()) == TEXT_SIGNATURE) {
            ByteBuffer whole = ByteBuffer.allocate(2).order(in.order());
            whole.putShort(0, (short) Math.min(Short.MAX_VALUE, length - wordBytes));
            patches.put(in.position(), whole.get(0));
            patches.put(in.position() + 1, whole.get(1));
        }
    }

    private Page page(long number) throws IOException {
        long start = headerBytes + number * pageBytes;
        in.seek(start + 4L * wordBytes);
        int flags = (int) in.unsigned(2);
        int type = flags & ~HAS_DELETIONS;
        markedRows |= flags != type && (type == DATA || type == MIXED);
        int blocks = (int) in.unsigned(2);
        int pointers = (int) in.unsigned(2);
        in.skip(2);
        List<Part> parts = new ArrayList<>();
        if (type == META || type == SECOND_META || type == MIXED) {
            long room = pageBytes - pointersEnd(pointers);
            for (int i = 0; i < pointers; i++) {
                Part part = new Part(in.unsigned(wordBytes), in.unsigned(wordBytes), in.int8(), in.int8() == 1);
                in.skip(wordBytes - 2L);
                if (part.compression() == DELETED) {
                    parts.add(part);
                } else if (part.compression() != PLAIN && part.compression() != COMPRESSED) {
                    movedRows |= part.compression() != TRUNCATED;
                } else if (part.length() != 0) {
                    Damage.unless(part.fits(room, pageBytes), "a part of a page lies outside it");
                    room -= part.length();
                    parts.add(part);
                }
            }
        }
        return new Page(start, type, blocks, pointers, parts);
    }

    private long pointersEnd(int pointers) {
        return 4L * wordBytes + 8 + 3L * wordBytes * pointers;
    }

    private record Page(long start, int type, int blocks, int pointers, List<Part> parts) {}

    /** What SAS calls a subheader: a piece of the description, or a row of a compressed file. */
    private record Part(long offset, long length, int compression, boolean mayBeRow) {
        boolean fits(long room, long pageBytes) {
            return length > 0 && length <= room && offset >= 0 && offset <= pageBytes - length;
        }
    }
}
