package org.cacekit.io.internal.parquet;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;
import org.apache.commons.compress.compressors.snappy.SnappyCompressorInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.cacekit.api.DataException;
import org.cacekit.io.internal.binary.Damage;
import org.cacekit.io.internal.binary.Reading;
import org.cacekit.io.internal.binary.RefusedFormats;

/**
 * Unpacks pages without Hadoop, which the library needs for gzip. Each codec is a stream, so that memory grows with the
 * bytes that come out and not with the number that a page announces.
 */
final class Codecs implements CompressionCodecFactory {
    private static final int SNAPPY_WINDOW_BYTES = 1 << 16;

    private final Reading reading;
    private long unpacked;

    Codecs(Reading reading) {
        this.reading = reading;
    }

    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
        return new BytesInputDecompressor() {
            @Override
            public BytesInput decompress(BytesInput packed, int size) throws IOException {
                Damage.unless(size >= 0, "a page has a negative size");
                unpacked += size;
                reading.requireUnpacked(unpacked);
                if (size == 0) {
                    return BytesInput.empty();
                }
                try (InputStream in = open(
                        codec, new ByteArrayInputStream(packed.toInputStream().readAllBytes()))) {
                    byte[] bytes = in.readNBytes(size);
                    Damage.unless(bytes.length == size && in.read() < 0, "a page unpacks to the wrong size");
                    return BytesInput.from(bytes);
                }
            }

            @Override
            public void decompress(ByteBuffer input, int inputSize, ByteBuffer output, int size) {
                throw new UnsupportedOperationException("Pages are unpacked on the heap.");
            }

            @Override
            public void release() {}
        };
    }

    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName codec) {
        throw new UnsupportedOperationException("Parquet is only read.");
    }

    @Override
    public void release() {}

    private InputStream open(CompressionCodecName codec, InputStream packed) throws IOException {
        return switch (codec) {
            case UNCOMPRESSED -> packed;
            case SNAPPY -> new SnappyCompressorInputStream(packed, SNAPPY_WINDOW_BYTES);
            case GZIP -> new GZIPInputStream(packed);
            case LZ4_RAW -> new BlockLZ4CompressorInputStream(packed);
            case ZSTD -> zstd(packed);
            default ->
                throw RefusedFormats.refusal(
                        reading.source(),
                        "a Parquet file compressed with " + codec,
                        "Write it with snappy, gzip or zstd.");
        };
    }

    private InputStream zstd(InputStream packed) throws IOException {
        try {
            return new ZstdInputStreamNoFinalizer(packed);
        } catch (LinkageError e) {
            throw new DataException(
                    reading.source().name()
                            + " is compressed with zstd, whose native library cannot be loaded. Write it"
                            + " with snappy or gzip, or set java.io.tmpdir to a folder that programs may run from.",
                    e);
        }
    }
}
