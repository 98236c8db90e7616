package org.cacekit.io.internal;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.cacekit.api.DataException;
import org.cacekit.common.Workers;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.XZInputStream;

/** Unpacks every member of a file. The JDK's gzip will not do: it takes a damaged second member for the end. */
final class Unpacker extends FilterInputStream {
    /** The highest preset of xz, which R uses, takes half of this. */
    private static final int XZ_MEMORY_KIB = 130 << 10;

    private final Packing packing;
    private final String source;

    private Unpacker(InputStream unpacked, Packing packing, String source) {
        super(unpacked);
        this.packing = packing;
        this.source = source;
    }

    static InputStream unpack(InputStream packed, Packing packing, String source) {
        InputStream in = new BufferedInputStream(packed);
        try {
            InputStream unpacked = switch (packing) {
                case GZIP ->
                    GzipCompressorInputStream.builder()
                            .setInputStream(in)
                            .setDecompressConcatenated(true)
                            .get();
                case BZIP2 -> new BZip2CompressorInputStream(in, true);
                case XZ -> new XZInputStream(in, XZ_MEMORY_KIB);
            };
            return new Unpacker(unpacked, packing, source);
        } catch (IOException | RuntimeException e) {
            throw refusal(packing, source, e);
        }
    }

    @Override
    public int read(byte[] buffer, int offset, int length) {
        try {
            return in.read(buffer, offset, length);
        } catch (IOException | RuntimeException e) {
            throw refusal(packing, source, e);
        }
    }

    private static DataException refusal(Packing packing, String source, Exception cause) {
        Workers.stopIfInterrupted();
        String problem = cause instanceof MemoryLimitException
                ? " was packed with an xz dictionary of more than 128 MiB. Unpack it first."
                : " is a truncated or corrupt " + packing.spelling() + " file. Copy or pack it again.";
        return new DataException(source + problem, cause);
    }
}
