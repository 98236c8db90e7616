package org.cacekit.io.internal.spss;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.InflaterInputStream;
import org.cacekit.io.internal.binary.Cursor;
import org.cacekit.io.internal.binary.Damage;
import org.cacekit.io.internal.binary.Reading;

/**
 * The cases of a system file, uncompressed one at a time for spss-reader. Left to itself, that library reads padding as
 * -100, repeats values past the end mark, and splits characters of several bytes.
 */
final class Cases extends InputStream {
    private static final int PLAIN = 0;
    private static final int BYTECODE = 1;
    private static final int ZLIB = 2;

    private static final int PADDING = 0;
    private static final int END = 252;
    private static final int VERBATIM = 253;
    private static final int SPACES = 254;
    private static final int MISSING = 255;
    private static final long EIGHT_SPACES = 0x2020_2020_2020_2020L;

    private final SavDictionary dictionary;
    private final Cursor in;
    private final ByteBuffer current;
    private ByteBuffer codes = ByteBuffer.allocate(0);

    /** Starts at the cursor, which is just past the dictionary. */
    Cases(SavDictionary dictionary, Cursor file, Reading reading) throws IOException {
        int compression = dictionary.compression();
        Damage.unless(
                compression == PLAIN || compression == BYTECODE || compression == ZLIB, "its compression is unknown");
        Damage.unless(compression == PLAIN || dictionary.bias() == 100, "its compression has an unusual bias");
        this.dictionary = dictionary;
        in = compression == ZLIB ? inflate(file, reading) : file;
        current =
                ByteBuffer.allocate(8 * dictionary.slots()).order(file.order()).limit(0);
    }

    /** Makes the next case the content of this stream, and tells whether there was one. */
    boolean next() throws IOException {
        current.clear();
        for (int slot = 0; slot < dictionary.slots(); slot++) {
            int code = nextCode();
            boolean text = dictionary.holdsText(slot);
            Damage.unless(code != (text ? MISSING : SPACES), "a value is not of its variable's type");
            switch (code) {
                case END -> {
                    Damage.unless(slot == 0, "it ends within a row");
                    return false;
                }
                case VERBATIM -> current.putLong(in.int64());
                case SPACES -> current.putLong(EIGHT_SPACES);
                case MISSING -> current.putDouble(dictionary.extensions().systemMissing());
                default -> current.putDouble(code - dictionary.bias());
            }
        }
        current.flip();
        return true;
    }

    @Override
    public int read() {
        return current.hasRemaining() ? current.get() & 0xff : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) {
        int count = Math.min(length, current.remaining());
        current.get(into, offset, count);
        return count == 0 && length > 0 ? -1 : count;
    }

    /** Codes come in blocks of eight, each followed by the values that its codes could not hold. */
    private int nextCode() throws IOException {
        if (dictionary.compression() == PLAIN) {
            return in.remaining() == 0 ? END : VERBATIM;
        }
        int code = PADDING;
        while (code == PADDING) {
            if (!codes.hasRemaining()) {
                if (in.remaining() == 0) {
                    return END;
                }
                codes = ByteBuffer.wrap(in.bytes(8));
            }
            code = codes.get() & 0xff;
        }
        return code;
    }

    /** A .zsav file holds the same codes in zlib blocks, which a table at its end lists. */
    private static Cursor inflate(Cursor file, Reading reading) throws IOException {
        Damage.unless(file.position() == file.int64(), "its compressed data are not where it says");
        file.seek(file.int64());
        file.skip(20);
        long blocks = file.unsigned(4);
        Path unpacked = reading.source().temporaryFile();
        Cursor data = reading.cursor();
        long total = 0;
        try (OutputStream out = Files.newOutputStream(unpacked)) {
            for (long block = 0; block < blocks; block++) {
                file.skip(8);
                data.seek(file.int64());
                int size = file.int32();
                total += size;
                reading.requireUnpacked(total);
                try (InputStream zlib =
                        new InflaterInputStream(new ByteArrayInputStream(data.bytes(file.unsigned(4))))) {
                    byte[] bytes = zlib.readNBytes(size);
                    Damage.unless(bytes.length == size && zlib.read() < 0, "a compressed block has the wrong size");
                    out.write(bytes);
                }
            }
        }
        Cursor cursor = reading.own(new Cursor(unpacked));
        cursor.order(file.order());
        return cursor;
    }
}
