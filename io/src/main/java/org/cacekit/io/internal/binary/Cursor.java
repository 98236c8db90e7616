package org.cacekit.io.internal.binary;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cacekit.common.Workers;

/** Reads numbers and bytes from a file, and checks each length against what is left before it acts on it. */
public final class Cursor implements Closeable {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

    private final FileChannel channel;
    private final long size;
    private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES).limit(0);
    private long bufferStart;

    /** Opens a file at its start, in big-endian order. */
    public Cursor(Path file) throws IOException {
        size = Files.size(file);
        channel = FileChannel.open(file);
    }

    /** Returns the byte order. */
    public ByteOrder order() {
        return buffer.order();
    }

    /** Sets the byte order. */
    public void order(ByteOrder order) {
        buffer.order(order);
    }

    /** Returns the offset of the next byte. */
    public long position() {
        return bufferStart + buffer.position();
    }

    /** Returns the number of bytes that are left. */
    public long remaining() {
        return size - position();
    }

    /** Moves to an offset. */
    public void seek(long offset) throws Damage {
        Damage.unless(offset >= 0 && offset <= size, "it points past its own end");
        if (offset >= bufferStart && offset <= bufferStart + buffer.limit()) {
            buffer.position((int) (offset - bufferStart));
        } else {
            bufferStart = offset;
            buffer.limit(0);
        }
    }

    /** Fails unless so many items of a size are left. */
    public void require(long count, long bytesEach) throws Damage {
        Damage.unless(
                count >= 0 && bytesEach >= 0 && (bytesEach == 0 || count <= remaining() / bytesEach),
                "it ends before all that it announces");
    }

    /** Skips some bytes. */
    public void skip(long bytes) throws Damage {
        require(bytes, 1);
        seek(position() + bytes);
    }

    /** Reads a signed byte. */
    public byte int8() throws IOException {
        return ahead(1).get();
    }

    /** Reads a signed integer of two bytes. */
    public short int16() throws IOException {
        return ahead(2).getShort();
    }

    /** Reads a signed integer of four bytes. */
    public int int32() throws IOException {
        return ahead(4).getInt();
    }

    /** Reads a signed integer of eight bytes. */
    public long int64() throws IOException {
        return ahead(8).getLong();
    }

    /** Reads a double. */
    public double float64() throws IOException {
        return ahead(8).getDouble();
    }

    /** Reads an unsigned integer of one to eight bytes. */
    public long unsigned(int bytes) throws IOException {
        ahead(bytes);
        long value = 0;
        for (int i = 0; i < bytes; i++) {
            value |= (buffer.get() & 0xffL) << (8 * (order() == ByteOrder.BIG_ENDIAN ? bytes - 1 - i : i));
        }
        return value;
    }

    /** Reads some bytes. */
    public byte[] bytes(long count) throws IOException {
        require(count, 1);
        Damage.unless(count <= LONGEST_ARRAY, "a part of it is impossibly long");
        byte[] bytes = new byte[(int) count];
        for (int done = 0; done < bytes.length; ) {
            int step = Math.min(BUFFER_BYTES, bytes.length - done);
            ahead(step).get(bytes, done, step);
            done += step;
        }
        return bytes;
    }

    /** Reads some bytes as one character each, which is the form that {@link StringDecoder} takes. */
    public String raw(long count) throws IOException {
        return new String(bytes(count), StandardCharsets.ISO_8859_1);
    }

    /** Skips some ASCII text if it comes next, and tells whether it did. */
    public boolean skipIf(String text) throws IOException {
        long start = position();
        if (remaining() >= text.length() && raw(text.length()).equals(text)) {
            return true;
        }
        seek(start);
        return false;
    }

    /** Returns the bytes from here on as a stream, which moves this cursor. */
    public InputStream stream() {
        return new InputStream() {
            @Override
            public int read() throws IOException {
                return remaining() == 0 ? -1 : int8() & 0xff;
            }

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                int count = (int) Math.min(Math.min(length, BUFFER_BYTES), remaining());
                ahead(count).get(into, offset, count);
                return count == 0 && length > 0 ? -1 : count;
            }
        };
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private ByteBuffer ahead(int bytes) throws IOException {
        if (buffer.remaining() < bytes) {
            require(bytes, 1);
            Workers.stopIfInterrupted();
            bufferStart = position();
            buffer.clear();
            while (buffer.position() < bytes) {
                Damage.unless(
                        channel.read(buffer, bufferStart + buffer.position()) >= 0, "it shrank while it was read");
            }
            buffer.flip();
        }
        return buffer;
    }
}
