package org.cacekit.io.internal.binary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Table;
import org.cacekit.io.ReadOptions;
import org.cacekit.io.Tables;
import org.cacekit.io.internal.excel.Workbook;
import org.cacekit.io.internal.parquet.ParquetFiles;
import org.cacekit.io.internal.sas.SasWriter;
import org.cacekit.io.internal.stata.DtaWriter;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Damages sound files at random. Each result must be a one-line refusal or a table with all its rows, and must come
 * quickly and from little memory. {@code -Dfuzz.iterations} sets the number of mutations of each file.
 */
class MutationTest {
    private static final int ITERATIONS = Integer.getInteger("fuzz.iterations", 60);
    private static final long SEED = Long.getLong("fuzz.seed", 1);
    private static final long MOST_BYTES = 16 << 20;
    private static final int[] EXTREMES = {0, 1, -1, 0x7fff_ffff, 0x8000_0000, 0x0fff_ffff, 0x7fff_ff7f, 0x3fff_ffff};

    @TempDir
    Path folder;

    static Stream<Sample> samples() {
        List<Sample> samples = new ArrayList<>();
        for (int release : new int[] {108, 110, 111, 113, 114, 115, 117, 118, 119}) {
            samples.add(new Sample(release + "-lsf.dta", DtaWriter.sample(release, false), "b i l f d s"));
            samples.add(new Sample(release + "-msf.dta", DtaWriter.sample(release, true), "b i l f d s"));
        }
        for (String name : List.of("trial.sav", "plain.sav", "trial.zsav")) {
            samples.add(new Sample(name, Samples.fixture(name), "y town day arm note"));
        }
        samples.add(new Sample("trial.sas7bdat", Samples.fixture("trial.sas7bdat"), "y town day"));
        samples.add(new Sample("edited.sas7bdat", new SasWriter().deleting(1).bytes(), "y s"));
        samples.add(new Sample("trial.xlsx", Workbook.sample().bytes(), "y s"));
        for (String name : List.of("trial-2.rds", "trial-3.rds", "native.rds", "trial.rds", "bzip2.rds", "xz.rds")) {
            samples.add(new Sample(name, Samples.fixture(name), "y town day arm site id"));
        }
        samples.add(new Sample("forms.rds", Samples.fixture("forms.rds"), "up down spelled wrapped coded"));
        samples.add(new Sample("session.RData", Samples.fixture("session.RData"), "y town"));
        for (WriterVersion version : WriterVersion.values()) {
            for (String codec : List.of("UNCOMPRESSED", "SNAPPY", "ZSTD")) {
                byte[] file = new ParquetFiles(CompressionCodecName.valueOf(codec), version, false).sample();
                samples.add(new Sample(codec + "-" + version + ".parquet", file, "n y s u b"));
            }
        }
        return samples.stream();
    }

    @ParameterizedTest
    @MethodSource("samples")
    void aTruncatedFileIsRefusedOrHasEveryValue(Sample sample) throws IOException {
        List<List<String>> whole = values(read(sample, sample.bytes()).orElseThrow());
        Random random = new Random(SEED);
        int size = sample.bytes().length;
        for (int i = 0; i < Math.min(size, ITERATIONS); i++) {
            int length = ITERATIONS >= size ? i : random.nextInt(size);
            read(sample, Arrays.copyOf(sample.bytes(), length))
                    .ifPresent(table ->
                            assertThat(values(table)).as("cut to %d", length).isEqualTo(whole));
        }
    }

    @ParameterizedTest
    @MethodSource("samples")
    void aChangedFileIsRefusedOrHasEveryRow(Sample sample) throws IOException {
        int rows = read(sample, sample.bytes()).orElseThrow().rows();
        Random random = new Random(SEED);
        int refused = 0;
        for (int i = 0; i < ITERATIONS; i++) {
            Optional<Table> table = bounded(sample, mutate(sample.bytes(), random), i);
            assertThat(table.map(Table::rows).orElse(rows)).as("mutation %d", i).isEqualTo(rows);
            refused += table.isEmpty() ? 1 : 0;
        }
        assertThat(refused).isPositive();
        if (System.getProperty("fuzz.iterations") != null) {
            System.out.println(sample + ": " + ITERATIONS + " mutations, " + refused + " refused");
        }
    }

    /** Changes made before zipping pass the checksums and reach the XML. They may fairly remove a row. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aWorkbookWithChangedPartsIsRefusedOrRead(boolean intricate) throws IOException {
        Workbook workbook = intricate ? Workbook.intricateSample() : Workbook.sample();
        Sample sample = new Sample("trial.xlsx", workbook.bytes(), "y s");
        assertThat(read(sample, sample.bytes())).isPresent();
        Random random = new Random(SEED);
        for (int i = 0; i < ITERATIONS; i++) {
            byte[] file = workbook.bytes(xml -> {
                int at = random.nextInt(xml.length());
                String insert = List.of("9", "99999999", "-", "Z", "<", "e9").get(random.nextInt(6));
                return random.nextInt(3) > 0
                        ? xml
                        : xml.substring(0, at) + insert + xml.substring(at + random.nextInt(2));
            });
            bounded(sample, file, i);
        }
    }

    private Optional<Table> bounded(Sample sample, byte[] file, int mutation) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        return assertTimeoutPreemptively(Duration.ofMinutes(1), () -> {
            long before = threads.getCurrentThreadAllocatedBytes();
            Optional<Table> table = read(sample, file);
            assertThat(threads.getCurrentThreadAllocatedBytes() - before)
                    .as("bytes allocated for mutation %d", mutation)
                    .isLessThan(MOST_BYTES);
            return table;
        });
    }

    private Optional<Table> read(Sample sample, byte[] bytes) throws IOException {
        Path file = Files.write(folder.resolve(sample.name()), bytes);
        Map<String, ColumnUse> columns =
                Samples.uses(ColumnUse.CATEGORY, List.of(sample.columns().split(" ", -1)));
        try {
            return Optional.of(Tables.read(file, columns, ReadOptions.defaults().withThreads(1)));
        } catch (DataException | OptionException e) {
            assertThat(e.getMessage()).startsWith(sample.name()).doesNotContain("\n", "Exception");
            if (sample.name().matches(".*\\.(dta|rds|RData)") && !isPacked(sample) && e.getCause() != null) {
                assertThat(e.getCause())
                        .as("no library stands behind this reader")
                        .isInstanceOf(Damage.class);
            }
            return Optional.empty();
        }
    }

    private static boolean isPacked(Sample sample) {
        return List.of("trial.rds", "bzip2.rds", "xz.rds").contains(sample.name());
    }

    /** Most of a file is padding, so half the changes fall beside a byte that is not zero. */
    private static byte[] mutate(byte[] sound, Random random) {
        byte[] bytes = sound.clone();
        for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
            int at = random.nextInt(bytes.length - 4);
            for (int tries = random.nextInt(2) * 100; tries > 0 && bytes[at + 1] == 0; tries--) {
                at = random.nextInt(bytes.length - 4);
            }
            switch (random.nextInt(4)) {
                case 0 -> bytes[at] = (byte) (bytes[at] ^ (1 << random.nextInt(8)));
                case 1 -> bytes[at] = (byte) random.nextInt();
                case 2 ->
                    ByteBuffer.wrap(bytes)
                            .order(random.nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                            .putInt(at, EXTREMES[random.nextInt(EXTREMES.length)]);
                default ->
                    System.arraycopy(bytes, at + 1, bytes, at, Math.min(random.nextInt(64), bytes.length - at - 1));
            }
        }
        return bytes;
    }

    private static List<List<String>> values(Table table) {
        return table.columns().stream().map(Samples::texts).toList();
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
    record Sample(String name, byte[] bytes, String columns) {
        @Override
        public String toString() {
            return name;
        }
    }
}
