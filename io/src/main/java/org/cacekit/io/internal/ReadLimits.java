package org.cacekit.io.internal;

import java.util.Locale;
import org.cacekit.api.DataException;

/** Sizes well above real use, past which input is refused before it can exhaust memory or disk. */
public final class ReadLimits {
    /** Columns in a file; Stata's largest edition allows 120,000. */
    public static final int COLUMNS = 200_000;

    /** Rows in a file. */
    public static final int ROWS = 1_000_000_000;

    /** Bytes in one value of a column in use. */
    public static final int FIELD_BYTES = 1 << 20;

    /** Bytes in one row of text. */
    public static final int ROW_BYTES = 16 << 20;

    /** Bytes of unpacked data, and of a stream. */
    public static final long UNPACKED_BYTES = 64L << 30;

    private static final long ALWAYS_UNPACKED_BYTES = 256L << 20;
    private static final int PACKING_RATIO = 250;

    private ReadLimits() {}

    /** Returns the most that so many packed bytes may unpack to. */
    public static long unpackedBytes(long packedBytes) {
        return Math.min(UNPACKED_BYTES, Math.max(ALWAYS_UNPACKED_BYTES, PACKING_RATIO * packedBytes));
    }

    /** Returns a count of columns, or refuses it. */
    public static int columns(long count, String source) {
        return (int) require(count, COLUMNS, "columns", source);
    }

    /** Returns a count of rows, or refuses it. */
    public static int rows(long count, String source) {
        return (int) require(count, ROWS, "rows", source);
    }

    /** Returns a count of things, such as "bytes in one value", or refuses it if it is negative or past the limit. */
    public static long require(long count, long limit, String things, String source) {
        if (count < 0 || count > limit) {
            throw new DataException(String.format(
                    Locale.ROOT,
                    "%s is past the limit of %,d %s. Check that the file is sound, or save only the part in use.",
                    source,
                    limit,
                    things));
        }
        return count;
    }
}
