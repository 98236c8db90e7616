package org.cacekit.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.zip.GZIPOutputStream;
import org.cacekit.api.DataException;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TablesTest {
    private static final byte[] CSV = "y,x\n1,2\n3,4\n".getBytes(StandardCharsets.UTF_8);
    private static final Map<String, ColumnUse> Y = Map.of("Y", ColumnUse.NUMBER);
    private static final ReadOptions OPTIONS = ReadOptions.defaults();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void readsFilesAndStreamsAndHashesTheBytesAsGiven(int threads) throws Exception {
        ReadOptions options = OPTIONS.withThreads(threads);
        for (byte[] bytes : List.of(CSV, gzip(CSV))) {
            Path file = Files.write(folder.resolve("trial.csv"), bytes);
            String digest = HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
            assertThat(Tables.header(file, options)).containsExactly("y", "x");
            for (Table table : List.of(
                    Tables.read(file, Y, options),
                    Tables.read(new ByteArrayInputStream(bytes), "trial.csv", Y, options))) {
                assertThat(table.columns()).extracting(Column::name).containsExactly("Y");
                assertThat(table.column("Y").text(1)).isEqualTo("3");
                assertThat(table.origin().name()).isEqualTo("trial.csv");
                assertThat(table.origin().sha256()).contains(digest);
            }
        }
    }

    @Test
    void theManualsExample() throws IOException {
        Path file = Files.writeString(folder.resolve("trial.csv"), "score;school;age\n1,5;007;-99\n2,25;7;9\n");
        Table table = Tables.read(
                file,
                Map.of("score", ColumnUse.NUMBER, "school", ColumnUse.IDENTIFIER, "age", ColumnUse.NUMBER_OR_TEXT),
                ReadOptions.defaults().withDecimal(',').withMissingTokens(List.of("-99")));
        assertThat(table.column("score").text(1)).isEqualTo("2.25");
        assertThat(table.column("school").text(0)).isEqualTo("007");
        assertThat(table.column("age").isMissing(0)).isTrue();
    }

    @Test
    void theChecksumCanBeSkipped() throws IOException {
        Path file = Files.write(folder.resolve("trial.csv"), CSV);
        assertThat(Tables.read(file, Y, OPTIONS.withChecksum(false)).origin().sha256())
                .isEmpty();
    }

    @Test
    void longNegativeCodesStayApart() throws IOException {
        Path file = Files.writeString(folder.resolve("trial.csv"), "g,y\n-90071992547409921,1\n-90071992547409922,2\n");
        Column codes =
                Tables.read(file, Map.of("g", ColumnUse.CATEGORY), OPTIONS).column("g");
        assertThat(List.of(codes.text(0), codes.text(1))).containsExactly("-90071992547409921", "-90071992547409922");
    }

    @Test
    void refusesGzipThatIsCutAnywhereOrDamaged() throws IOException {
        byte[] packed = gzip(CSV);
        for (int length = 2; length < packed.length; length++) {
            assertRefusedAsGzip(Arrays.copyOf(packed, length));
        }
        packed[packed.length - 6] ^= 1;
        assertRefusedAsGzip(packed);
    }

    @Test
    void readsEveryMemberOfAGzipFileOrRefusesIt() throws IOException {
        ByteArrayOutputStream both = new ByteArrayOutputStream();
        both.write(gzip(CSV));
        int first = both.size();
        both.write(gzip("5,6\n".getBytes(StandardCharsets.UTF_8)));
        byte[] packed = both.toByteArray();
        assertThat(Tables.read(new ByteArrayInputStream(packed), "in", Y, OPTIONS)
                        .rows())
                .isEqualTo(3);
        for (int length = first + 1; length < packed.length; length++) {
            assertRefusedAsGzip(Arrays.copyOf(packed, length));
        }
        packed[first] ^= 1;
        assertRefusedAsGzip(packed);
    }

    @Test
    void namesAFileThatIsNotThere() {
        assertThatThrownBy(() -> Tables.read(folder.resolve("none.csv"), Y, OPTIONS))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("none.csv does not exist");
        assertThatThrownBy(() -> Tables.header(folder, OPTIONS)).hasMessageContaining("is a folder");
    }

    @Test
    void stopsWhenInterrupted() {
        InputStream interrupting = new ByteArrayInputStream(CSV) {
            @Override
            public synchronized int read(byte[] buffer, int offset, int length) {
                Thread.currentThread().interrupt();
                return super.read(buffer, offset, length);
            }
        };
        try {
            assertThatThrownBy(() -> Tables.read(interrupting, "in", Y, OPTIONS))
                    .isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void tablesCanBeSerialized() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(Tables.read(new ByteArrayInputStream(CSV), "stream name", Y, OPTIONS));
        }
        assertThat(bytes.toString(StandardCharsets.ISO_8859_1)).contains("stream name");
    }

    private static void assertRefusedAsGzip(byte[] bytes) {
        assertThatThrownBy(() -> Tables.read(new ByteArrayInputStream(bytes), "in", Y, OPTIONS))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("truncated or corrupt gzip");
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
