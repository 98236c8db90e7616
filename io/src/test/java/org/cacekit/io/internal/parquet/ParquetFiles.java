package org.cacekit.io.internal.parquet;

import com.github.luben.zstd.ZstdOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorOutputStream;
import org.apache.commons.compress.compressors.snappy.SnappyCompressorOutputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;

/** Writes Parquet files with the writer that Spark uses. */
public record ParquetFiles(CompressionCodecName codec, WriterVersion version, boolean checksums) {
    static final ParquetFiles PLAIN =
            new ParquetFiles(CompressionCodecName.UNCOMPRESSED, WriterVersion.PARQUET_1_0, true);

    /** Returns 100 rows in several groups: n counts them, y is n / 4 or missing, s repeats and u does not. */
    public byte[] sample() {
        String columns = "required int64 n; optional double y; optional binary s (STRING); required binary u (STRING);"
                + " required boolean b;";
        return write(columns, 100, (row, n) -> {
            row.append("n", (long) n)
                    .append("s", "é" + n % 3)
                    .append("u", "unit" + n)
                    .append("b", n % 2 == 0);
            if (n % 7 != 0) {
                row.append("y", n / 4.0);
            }
        });
    }

    /** Returns a file with one column of text, x. */
    public static byte[] texts(List<String> values) {
        return PLAIN.write("required binary x (STRING);", values.size(), (row, n) -> row.append("x", values.get(n)));
    }

    /** Returns a file with one column of four-byte floats, x. */
    public static byte[] floats(float... values) {
        return PLAIN.write("required float x;", values.length, (row, n) -> row.append("x", values[n]));
    }

    byte[] write(String columns, int rows, BiConsumer<Group, Integer> fill) {
        MessageType schema = MessageTypeParser.parseMessageType("message m {" + columns + "}");
        try {
            Path file = Files.createTempFile("sample", ".parquet");
            try (ParquetWriter<Group> writer = ExampleParquetWriter.builder(new LocalOutputFile(file))
                    .withConf(new PlainParquetConfiguration())
                    .withWriteMode(ParquetFileWriter.Mode.OVERWRITE)
                    .withType(schema)
                    .withCompressionCodec(codec)
                    .withCodecFactory(new Packer(codec))
                    .withWriterVersion(version)
                    .withPageWriteChecksumEnabled(checksums)
                    .withRowGroupRowCountLimit(60)
                    .build()) {
                for (int n = 0; n < rows; n++) {
                    Group row = new SimpleGroup(schema);
                    fill.accept(row, n);
                    writer.write(row);
                }
            }
            byte[] bytes = Files.readAllBytes(file);
            Files.delete(file);
            return bytes;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private record Packer(CompressionCodecName codec)
            implements CompressionCodecFactory, CompressionCodecFactory.BytesInputCompressor {
        @Override
        public BytesInput compress(BytesInput bytes) throws IOException {
            ByteArrayOutputStream packed = new ByteArrayOutputStream();
            try (OutputStream out = switch (codec) {
                case SNAPPY -> new SnappyCompressorOutputStream(packed, bytes.size());
                case GZIP -> new GZIPOutputStream(packed);
                case ZSTD -> new ZstdOutputStream(packed);
                case LZ4_RAW -> new BlockLZ4CompressorOutputStream(packed);
                default -> packed;
            }) {
                bytes.writeAllTo(out);
            }
            return BytesInput.from(packed);
        }

        @Override
        public CompressionCodecName getCodecName() {
            return codec;
        }

        @Override
        public BytesInputCompressor getCompressor(CompressionCodecName name) {
            return this;
        }

        @Override
        public BytesInputDecompressor getDecompressor(CompressionCodecName name) {
            throw new UnsupportedOperationException();
        }

        @Override
        public void release() {}
    }
}
