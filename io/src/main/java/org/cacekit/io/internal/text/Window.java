package org.cacekit.io.internal.text;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;

/**
 * A reusable buffer on part of a file. A line feed and some padding always follow the content, so that scans need no
 * test for the end and can look at eight bytes at a time.
 */
final class Window {
    private static final int PADDING = 2 * Long.BYTES;
    private static final int LONGEST_READ = 1 << 18;
    private static final long ONES = 0x0101_0101_0101_0101L;
    private static final long HIGH_BITS = 0x8080_8080_8080_8080L;

    byte[] bytes = {};
    int limit;
    private ByteBuffer words = ByteBuffer.wrap(bytes);

    void load(FileChannel file, long offset, int length) throws IOException {
        resize(length);
        for (int at = 0; at < length; ) {
            int count = file.read(ByteBuffer.wrap(bytes, at, Math.min(LONGEST_READ, length - at)), offset + at);
            if (count < 0) {
                throw new EOFException();
            }
            at += count;
        }
    }

    /** Loads text in which each character stands for one byte. */
    void load(String raw) {
        resize(raw.length());
        for (int i = 0; i < limit; i++) {
            bytes[i] = (byte) raw.charAt(i);
        }
    }

    /** Returns some bytes as one character each, whatever their encoding. */
    String raw(int from, int to) {
        return new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
    }

    /** Returns eight bytes, the first of them lowest. */
    long word(int at) {
        return words.getLong(at);
    }

    /** Returns the position of the next byte that is the target, a line break or a zero. */
    int find(int from, byte target) {
        long targets = ONES * target;
        for (int at = from; ; at += Long.BYTES) {
            long word = word(at);
            long hits = zeros(word ^ targets) | zeros(word ^ (ONES * '\n')) | zeros(word ^ (ONES * '\r')) | zeros(word);
            if ((hits & HIGH_BITS) != 0) {
                return at + Long.numberOfTrailingZeros(hits & HIGH_BITS) / Byte.SIZE;
            }
        }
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

    /** Sets the high bit of the lowest byte that is zero, and of none below it. */
    private static long zeros(long word) {
        return (word - ONES) & ~word;
    }

    private void resize(int length) {
        if (bytes.length < length + PADDING) {
            bytes = new byte[length + length / 8 + PADDING];
            words = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        }
        limit = length;
        bytes[length] = '\n';
    }
}
