package org.cacekit.io.internal.binary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cacekit.api.DataException;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.io.ReadOptions;
import org.cacekit.io.Tables;
import org.cacekit.io.internal.Spelling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares other people's files with what R reads. .ci/formats runs it, and sets the two folders. */
@EnabledIfSystemProperty(named = "formats.data", matches = ".+")
class RAgreementTest {
    private static final Path DATA = Path.of(System.getProperty("formats.data", ""));
    private static final Path EXPECTED = Path.of(System.getProperty("formats.expected", ""));

    static List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(EXPECTED.resolve("files"))) {
            return files.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("files")
    void readsAsRDoesOrRefusesByName(Path file) throws IOException {
        if (file.toString().endsWith(".xpt")) {
            assertThatThrownBy(() -> Tables.header(file, ReadOptions.defaults()))
                    .isInstanceOf(DataException.class)
                    .hasMessageContainingAll("a SAS transport file (.xpt)", "Save it as");
            return;
        }
        List<Expected> columns = Files.readAllLines(EXPECTED.resolve(file.getFileName() + ".txt")).stream()
                .map(Expected::parse)
                .toList();
        if (columns.isEmpty()) {
            assertThatThrownBy(() -> Tables.header(file, ReadOptions.defaults()))
                    .hasMessageContaining("holds no data frame");
            return;
        }
        ReadOptions options =
                file.toString().endsWith(".xlsx") ? ReadOptions.defaults().withSheet("1") : ReadOptions.defaults();
        assertThat(Tables.header(file, options))
                .isEqualTo(columns.stream().map(Expected::name).toList());
        Map<String, ColumnUse> uses = new LinkedHashMap<>();
        columns.forEach(column -> uses.put(column.name(), column.text() ? ColumnUse.IDENTIFIER : ColumnUse.NUMBER));
        Table table = Tables.read(file, uses, options);
        Spelling spelling = new Spelling(ReadOptions.defaults());
        for (Expected column : columns) {
            assertThat(table.column(column.name()).label().orElse("")).isEqualTo(column.label());
            if (column.text()) {
                assertThat(Samples.texts(table.column(column.name())))
                        .as(column.name())
                        .isEqualTo(column.values().stream()
                                .map(text -> spelling.isMissing(text) ? "" : Spelling.trim(text))
                                .toList());
            } else {
                assertThat(Samples.numbers(table, column.name()))
                        .as(column.name())
                        .isEqualTo(column.values().stream()
                                .mapToDouble(Double::parseDouble)
                                .toArray());
                assertThat(((NumberColumn) table.column(column.name())).labels())
                        .as(column.name())
                        .isEqualTo(column.labels());
            }
        }
    }

    @Test
    void aChartIsNotAmongTheSheetsToChooseFrom() {
        assertThatThrownBy(() -> Tables.header(DATA.resolve("unread/embedded-chartsheet.xlsx"), ReadOptions.defaults()))
                .hasMessageContaining("4 sheets that are not empty: 'iris', 'mtcars', 'chickwts', 'quakes'");
    }

    @Test
    void readsAParquetFileWhoseTotalIsWrong() throws IOException {
        byte[] file = Files.readAllBytes(DATA.resolve("unread/repeated_no_annotation.parquet"));
        assertThat(Samples.numbers(file, "id")).containsExactly(1, 2, 3, 4, 5, 6);
    }

    /** The text files hold 15 significant digits, so they are within 5 in 10^15 of the stored values. */
    @ParameterizedTest
    @ValueSource(strings = {"hyderabad", "sesame"})
    void aStataFileAgreesWithItsText(String study) {
        Map<String, String> renamed = Map.of("encouraged", "encour", "watched", "regular");
        Path csv = DATA.resolve(study + ".csv");
        List<String> names = Tables.header(csv, ReadOptions.defaults());
        List<String> originals =
                names.stream().map(name -> renamed.getOrDefault(name, name)).toList();
        Table text = Tables.read(csv, Samples.uses(ColumnUse.NUMBER, names), ReadOptions.defaults());
        Table stata = Tables.read(
                DATA.resolve(study + ".dta"), Samples.uses(ColumnUse.NUMBER, originals), ReadOptions.defaults());
        assertThat(stata.rows()).isPositive();
        for (int i = 0; i < names.size(); i++) {
            assertThat(Samples.numbers(stata, originals.get(i)))
                    .as(names.get(i))
                    .usingElementComparator((a, b) -> Math.abs(a - b) <= 5.2e-15 * Math.abs(a) ? 0 : a.compareTo(b))
                    .containsExactly(Samples.numbers(text, names.get(i)));
        }
    }

    /** One line of .ci/r-values.R. */
    private record Expected(String name, String label, boolean text, Map<Double, String> labels, List<String> values) {
        static Expected parse(String line) {
            List<String> fields = Arrays.stream(line.split("\t", -1))
                    .map(field -> URLDecoder.decode(field, StandardCharsets.UTF_8))
                    .toList();
            int count = Integer.parseInt(fields.get(3));
            Map<Double, String> labels = new HashMap<>();
            for (int i = 4; i < 4 + count; i++) {
                labels.put(Double.parseDouble(fields.get(i)), fields.get(i + count));
            }
            return new Expected(
                    fields.get(0),
                    fields.get(1),
                    fields.get(2).equals("TRUE"),
                    labels,
                    fields.subList(4 + 2 * count, fields.size()));
        }
    }
}
