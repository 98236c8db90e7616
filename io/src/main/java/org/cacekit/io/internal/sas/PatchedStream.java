package org.cacekit.io.internal.sas;

import java.io.IOException;
import java.io.InputStream;
import java.util.NavigableMap;
import org.cacekit.io.internal.binary.Cursor;

/** A file with some of its bytes replaced. */
final class PatchedStream extends InputStream {
    private final Cursor in;
    private final NavigableMap<Long, Byte> patches;

    /** Starts at the cursor, with new bytes by their offsets. */
    PatchedStream(Cursor in, NavigableMap<Long, Byte> patches) {
        this.in = in;
        this.patches = patches;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        long start = in.position();
        int count = in.stream().read(into, offset, length);
        patches.subMap(start, in.position()).forEach((at, value) -> into[offset + (int) (at - start)] = value);
        return count;
    }
}
