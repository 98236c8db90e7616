package org.cacekit.io.internal.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;

/** Reads plain decimal numbers from bytes, correctly rounded. Anything else gives NaN. */
final class Decimals {
    /** Stands for a decimal mark that is not yet known. No cell holds a zero byte. */
    static final int NO_MARK = 0;

    /**
     * With a decimal mark, this many bytes hold 15 digits. Those make an exact double, as does their power of ten, so
     * one division rounds correctly. Without one, the conversion to a double does.
     */
    private static final int SHORT = 2 * Long.BYTES;

    /** Turns eight digits into their values. */
    private static final long ZEROS = 0x3030_3030_3030_3030L;

    private static final double[] POWERS = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };

    private Decimals() {}

    /**
     * Reads cells of up to 16 bytes and a minus sign, eight bytes at a time, until one is of another kind.
     *
     * @param ends positions, of which those at {@code slot} and after it enclose the first cell
     * @param stride the distance in {@code ends} to the next cell
     * @return the row of the first cell that is not stored
     */
    static int readShort(byte[] bytes, int[] ends, int slot, int stride, int mark, double[] values, int from, int to) {
        long marks = mark ^ '0';
        int cell = slot;
        for (int row = from; row < to; row++, cell += stride) {
            int start = ends[cell] + 1;
            int end = ends[cell + 1];
            // Signs come at random, so they are handled without a branch.
            int negative = (((bytes[start] & 0xff) ^ '-') - 1) >>> 31;
            int length = end - start - negative;
            if (length < 1 || length > SHORT || end < SHORT) {
                return row;
            }
            long last = Window.word(bytes, end - Long.BYTES) ^ ZEROS;
            long first = 0;
            long firstMark = 0;
            if (length <= Long.BYTES) {
                last &= -1L << (-Byte.SIZE * length);
            } else {
                first = (Window.word(bytes, end - SHORT) ^ ZEROS) & (-1L << (-Byte.SIZE * length));
                firstMark = others(first);
            }
            long lastMark = others(last);
            if (!isDigitsOrMark(last, lastMark, marks) || (length == 1 && lastMark != 0)) {
                return row;
            }
            long mantissa = join(digits(last, lastMark));
            int decimals = after(lastMark);
            if (first != 0) {
                if (!isDigitsOrMark(first, firstMark, marks) || (firstMark != 0 && lastMark != 0)) {
                    return row;
                }
                mantissa += join(digits(first, firstMark)) * (lastMark == 0 ? 100_000_000 : 10_000_000);
                decimals += firstMark == 0 ? 0 : Long.BYTES + after(firstMark);
            }
            values[row] = (double) ((mantissa ^ -negative) + negative) / POWERS[decimals];
        }
        return to;
    }

    /** Sets the low bit of each byte that is not 0 to 9. */
    private static long others(long word) {
        return ((word | (word + 0x7676_7676_7676_7676L)) >>> 7) & Window.ONES;
    }

    /** Tells whether at most one byte is no digit, and that is the mark. */
    private static boolean isDigitsOrMark(long word, long others, long mark) {
        return ((others & (others - 1)) | ((word & (others * 0xff)) ^ (others * mark))) == 0;
    }

    /** Counts the bytes after the mark, if there is one. */
    private static int after(long mark) {
        return (int) ((mark * 0x0706_0504_0302_0100L) >>> 56);
    }

    /** Moves the digits before any mark up to take its place. */
    private static long digits(long word, long mark) {
        return (word & ~(mark * 0xff)) + (word & (mark + (-mark >> 63))) * 0xff;
    }

    /** Joins eight digits in pairs, fours and eights. */
    private static long join(long digits) {
        long pairs = ((digits * (1 + (10 << 8))) >>> 8) & 0x00ff_00ff_00ff_00ffL;
        long fours = ((pairs * (1 + (100 << 16))) >>> 16) & 0x0000_ffff_0000_ffffL;
        return (fours * (1 + (10_000L << 32))) >>> 32;
    }

    /** Reads a number that may have any length and an exponent. */
    static double read(byte[] bytes, int from, int to, int mark) {
        int first = bytes[from] == '-' ? from + 1 : from;
        int point = afterDigits(bytes, first, to);
        int at = point < to && bytes[point] == mark ? afterDigits(bytes, point + 1, to) : point;
        boolean marked = at > point;
        if (at < to && (bytes[at] | 0x20) == 'e') {
            int exponent = bytes[at + 1] == '-' || bytes[at + 1] == '+' ? at + 2 : at + 1;
            int end = afterDigits(bytes, exponent, to);
            at = end > exponent ? end : at;
        }
        if (point == first || at != to) {
            return Double.NaN;
        }
        byte written = bytes[point];
        bytes[point] = marked ? (byte) '.' : written;
        double value = JavaDoubleParser.parseDouble(bytes, from, to - from);
        bytes[point] = written;
        return Double.isFinite(value) ? value + 0.0 : Double.NaN; // Minus zero is zero.
    }

    private static int afterDigits(byte[] bytes, int from, int to) {
        int at = from;
        while (at < to && (char) (bytes[at] - '0') <= 9) {
            at++;
        }
        return at;
    }
}
