package org.cacekit.io.internal.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.Stream;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.api.Binary;
import org.cacekit.api.DataException;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Table;
import org.cacekit.io.internal.binary.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParquetTest {
    @ParameterizedTest
    @ValueSource(strings = {"UNCOMPRESSED", "SNAPPY", "GZIP", "ZSTD", "LZ4_RAW"})
    void readsEveryCodecAndPageVersion(CompressionCodecName codec) {
        for (WriterVersion version : WriterVersion.values()) {
            byte[] file = new ParquetFiles(codec, version, true).sample();
            Table table = Samples.read(file, ColumnUse.NUMBER_OR_TEXT, "u", "s", "y", "n", "b");
            assertThat(table.rows()).isEqualTo(100);
            for (int n = 0; n < 100; n++) {
                assertThat(table.column("n").text(n)).isEqualTo(Integer.toString(n));
                assertThat(Samples.numbers(table, "y")[n]).isEqualByComparingTo(n % 7 == 0 ? Double.NaN : n / 4.0);
                assertThat(table.column("s").text(n)).isEqualTo("é" + n % 3);
                assertThat(table.column("u").text(n)).isEqualTo("unit" + n);
                assertThat(table.column("b").text(n)).isEqualTo(n % 2 == 0 ? "1" : "0");
            }
            assertThat(table.origin().place(11)).isEqualTo("row 12");
        }
    }

    @Test
    void readsLogicalTypes() {
        byte[] file = ParquetFiles.PLAIN.write(
                "required float f; required int32 u (INTEGER(32,false)); required int32 d (DECIMAL(5,2));"
                        + " required binary wide (DECIMAL(30,3)); required int32 day (DATE); required int96 old;"
                        + " required int64 at (TIMESTAMP(MICROS,true)); required int32 t (TIME(MILLIS,true));",
                1,
                (row, n) -> row.append("f", 0.1f)
                        .append("u", -1)
                        .append("d", 1999)
                        .append(
                                "wide",
                                Binary.fromConstantByteArray(
                                        BigInteger.valueOf(-1500).toByteArray()))
                        .append("day", 18_690)
                        .append("old", new NanoTime(2_440_589, 500_000_000))
                        .append("at", 1_500_000L)
                        .append("t", 90_000));
        assertThat(Stream.of("f", "u", "d", "wide", "day", "old", "at", "t")
                        .map(name -> Samples.numbers(file, name)[0]))
                .containsExactly(13_421_773 / 0x1p27, 4_294_967_295.0, 19.99, -1.5, 18_690.0, 86_400.5, 1.5, 90.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"IDENTIFIER", "CATEGORY"})
    void longIdentifiersStayApart(ColumnUse use) {
        byte[] file = ParquetFiles.PLAIN.write(
                "required int64 up; required int64 down; required int64 unsigned (INTEGER(64,false));",
                2,
                (row, n) -> row.append("up", (1L << 53) + n)
                        .append("down", -(1L << 53) - n)
                        .append("unsigned", -1L - n));
        Table table = Samples.read(file, use, "up", "down", "unsigned");
        assertThat(table.columns().stream().map(Samples::texts))
                .containsExactly(
                        List.of("9007199254740992", "9007199254740993"),
                        List.of("-9007199254740992", "-9007199254740993"),
                        List.of("18446744073709551615", "18446744073709551614"));
    }

    @Test
    void refusesAListOnlyIfItIsInUse() {
        byte[] file = ParquetFiles.PLAIN.write(
                "repeated int32 visits; required int32 y;",
                2,
                (row, n) -> row.append("visits", 1).append("y", n));
        assertThat(Samples.numbers(file, "y")).containsExactly(0, 1);
        assertThatThrownBy(() -> Samples.numbers(file, "visits"))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("lists, maps or records in column 'visits'");
    }

    @Test
    void aChecksumCatchesAChangedValueAndOtherColumnsAreNotRead() {
        String file = Samples.latin(ParquetFiles.PLAIN.sample());
        byte[] changed = Samples.latin(file.replace("unit42", "unit24"));
        assertThatThrownBy(() -> Samples.texts(changed, "u")).hasMessageContaining("truncated or corrupt");
        assertThat(Samples.numbers(changed, "n")).hasSize(100);
    }

    @Test
    void refusesAPageLongerThanTheFileBeforeAllocatingIt() {
        byte[] file = ParquetFiles.PLAIN.write("required int32 y;", 1, (row, n) -> row.append("y", 7));
        // The page's packed size is the third field of its header, a varint after the byte 0x15.
        assertThat(Samples.latin(file)).startsWith("PAR1\25\0\25\10\25\10\25");
        System.arraycopy(Samples.latin("\376\377\377\377\7\25\0"), 0, file, 9, 7);
        assertThatThrownBy(() -> Samples.numbers(file, "y")).hasMessageContaining("ends before all that it announces");
    }

    @Test
    void namesACodecThatItLacks() {
        byte[] file = new ParquetFiles(CompressionCodecName.BROTLI, WriterVersion.PARQUET_1_0, true).sample();
        assertThatThrownBy(() -> Samples.numbers(file, "n"))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("compressed with BROTLI");
    }

    @Test
    void theRowGroupsCountIfTheFootersTotalIsTooLow() throws IOException {
        assertThat(Samples.numbers(withTotal(0), "n")).hasSize(100).endsWith(99);
        assertThatThrownBy(() -> Samples.numbers(withTotal(101), "n"))
                .hasMessageContaining("it announces 101 rows and holds 100");
    }

    private static byte[] withTotal(long rows) throws IOException {
        byte[] file = ParquetFiles.PLAIN.sample();
        int length = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getInt(file.length - 8);
        int start = file.length - 8 - length;
        FileMetaData footer = Util.readFileMetaData(new ByteArrayInputStream(file, start, length));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(file, 0, start);
        Util.writeFileMetaData(footer.setNum_rows(rows), out);
        out.write(file, file.length - 8, 8);
        return Samples.withInt(out.toByteArray(), out.size() - 8, out.size() - 8 - start);
    }
}
