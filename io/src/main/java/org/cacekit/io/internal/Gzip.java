package org.cacekit.io.internal;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.cacekit.api.DataException;

/** Unpacks gzip. The JDK's stream will not do: it takes a damaged second member for the end of the file. */
final class Gzip extends FilterInputStream {
    private final String source;

    private Gzip(InputStream unpacked, String source) {
        super(unpacked);
        this.source = source;
    }

    static InputStream unpack(InputStream packed, String source) {
        try {
            return new Gzip(
                    GzipCompressorInputStream.builder()
                            .setInputStream(packed)
                            .setDecompressConcatenated(true)
                            .get(),
                    source);
        } catch (IOException e) {
            throw refusal(source, e);
        }
    }

    @Override
    public int read(byte[] buffer, int offset, int length) {
        try {
            return in.read(buffer, offset, length);
        } catch (IOException e) {
            throw refusal(source, e);
        }
    }

    private static DataException refusal(String source, IOException cause) {
        Failures.stopIfInterrupted();
        return new DataException(source + " is a truncated or corrupt gzip file. Copy or pack it again.", cause);
    }
}
