package org.cacekit.cli.internal.serve;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** The server's input: lines, each of which may be followed by some bytes. As a stream it gives those bytes alone. */
final class RequestStream extends InputStream {
    private static final int LONGEST_LINE = 1 << 28;

    private final InputStream in;
    private final byte[] buffer = new byte[8192];
    private long unread;
    private boolean withinLine;

    RequestStream(InputStream in) {
        this.in = new BufferedInputStream(in);
    }

    /** Returns the next line, or null at the end. It first passes over whatever a failed request has left unread. */
    byte @Nullable [] nextLine() throws IOException {
        while (unread > 0) {
            if (read(buffer, 0, buffer.length) < 0) {
                return null;
            }
        }
        while (withinLine) {
            readPartOfLine();
        }
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        do {
            line.write(buffer, 0, readPartOfLine());
            if (line.size() > LONGEST_LINE) {
                throw new ProtocolException("A request's line is longer than " + (LONGEST_LINE >> 20) + " MB.");
            }
        } while (withinLine);
        return line.size() == 0 ? null : line.toByteArray();
    }

    /** Says how many bytes follow the line that was just read. */
    void expect(long bytes) {
        unread = bytes;
    }

    long unread() {
        return unread;
    }

    /** Fills the buffer as far as the end of the line at most, and returns the number of bytes. */
    private int readPartOfLine() throws IOException {
        in.mark(buffer.length);
        int count = Math.max(0, in.read(buffer));
        withinLine = count > 0;
        for (int i = 0; i < count; i++) {
            if (buffer[i] == '\n') {
                withinLine = false;
                in.reset();
                in.skipNBytes(i + 1L);
                return i + 1;
            }
        }
        return count;
    }

    @Override
    public int read(byte[] into, int from, int most) throws IOException {
        int count = unread == 0 ? -1 : in.read(into, from, (int) Math.min(most, unread));
        unread -= Math.max(0, count);
        return count;
    }

    @Override
    public int read() throws IOException {
        return read(buffer, 0, 1) < 0 ? -1 : buffer[0] & 0xff;
    }
}
