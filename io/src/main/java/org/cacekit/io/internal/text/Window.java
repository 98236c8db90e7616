package org.cacekit.io.internal.text;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;

/**
 * A reusable buffer on part of a file. A line feed and some padding always follow the content, so that scans need no
 * test for the end and can look at eight bytes at a time.
 */
final class Window {
    static final long ONES = 0x0101_0101_0101_0101L;

    private static final int PADDING = 2 * Long.BYTES;
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int LONGEST_READ = 1 << 18;
    private static final long HIGH_BITS = 0x8080_8080_8080_8080L;

    byte[] bytes = {};
    int limit;

    void load(FileChannel file, long offset, int length) {
        resize(length);
        try {
            for (int at = 0; at < length; ) {
                int count = file.read(ByteBuffer.wrap(bytes, at, Math.min(LONGEST_READ, length - at)), offset + at);
                if (count < 0) {
                    throw new EOFException();
                }
                at += count;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns some bytes as one character each, whatever their encoding. */
    String raw(int from, int to) {
        return new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
    }

    /** Returns the position of the next byte that is a quote, a line break or a zero. */
    int findQuote(int from) {
        byte[] all = bytes;
        for (int at = from; ; at += Long.BYTES) {
            long word = word(all, at);
            if (lowBytes(word) != 0) {
                long hits = zeros(word ^ (ONES * RowScanner.QUOTE)) | breaks(word) | zeros(word);
                if (hits != 0) {
                    return at + (Long.numberOfTrailingZeros(hits) >>> 3);
                }
            }
        }
    }

    /** Returns eight bytes, the first of them lowest. */
    static long word(byte[] bytes, int at) {
        return (long) WORDS.get(bytes, at);
    }

    /** Returns the position after the line break at a position. */
    int afterBreak(int at) {
        return bytes[at] == '\r' && bytes[at + 1] == '\n' ? at + 2 : at + 1;
    }

    /** Returns the position of the next line break. */
    int lineEnd(int from) {
        int at = from;
        while (!isBreak(bytes[at])) {
            at++;
        }
        return at;
    }

    static boolean isBreak(byte b) {
        return b == '\n' || b == '\r';
    }

    /** Sets the high bit of each byte that is zero, and no other. */
    static long zeros(long word) {
        return ~(((word & ~HIGH_BITS) + ~HIGH_BITS) | word) & HIGH_BITS;
    }

    /** Sets the high bit of each byte that is a line break, and no other. */
    static long breaks(long word) {
        return zeros(word ^ (ONES * '\n')) | zeros(word ^ (ONES * '\r'));
    }

    /** Returns 0 unless some byte is a quote or lower, as breaks are and no part of a number is. */
    static long lowBytes(long word) {
        return (word - ONES * (RowScanner.QUOTE + 1)) & ~word & HIGH_BITS;
    }

    private void resize(int length) {
        if (bytes.length < length + PADDING) {
            bytes = new byte[length + length / 8 + PADDING];
        }
        limit = length;
        bytes[length] = '\n';
    }
}
