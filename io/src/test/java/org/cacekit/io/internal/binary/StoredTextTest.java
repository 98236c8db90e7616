package org.cacekit.io.internal.binary;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.DateOrder;
import org.cacekit.api.data.Table;
import org.cacekit.io.ReadOptions;
import org.cacekit.io.internal.excel.Workbook;
import org.cacekit.io.internal.parquet.ParquetFiles;
import org.cacekit.io.internal.stata.DtaWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Text in a binary file means what it does in a text file. */
class StoredTextTest {
    @ParameterizedTest
    @ValueSource(strings = {"xlsx", "dta", "parquet"})
    void readsAmountsAndNull(String format) {
        assertThat(Samples.numbers(file(format, "$1,200", "NULL", "$35.50"), "x"))
                .containsExactly(1200, NaN, 35.5);
        assertThat(Samples.numbers(file(format, "12%", "7.5%"), "x")).containsExactly(12, 7.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"xlsx", "dta", "parquet"})
    void readsDatesAndAsksForTheirOrder(String format) {
        Table table = Samples.read(file(format, "2021-03-04", "1850-01-01"), ColumnUse.NUMBER_OR_TEXT, "x");
        assertThat(Samples.numbers(table, "x")).containsExactly(18_690, -43_829);
        byte[] open = file(format, "04/03/2021", "05/03/2021");
        assertThatThrownBy(() -> Samples.numbers(open, "x")).hasMessageContaining("--date-order");
        ReadOptions dayFirst = ReadOptions.defaults().withDateOrder(DateOrder.DMY);
        assertThat(Samples.numbers(Samples.read(open, "trial", ColumnUse.NUMBER, dayFirst, "x"), "x"))
                .containsExactly(18_690, 18_691);
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain.sav", "trial-3.rds", "trial.sas7bdat"})
    void readsDatesInTheTextOfSpssRAndSas(String name) {
        // Each replacement takes as many bytes as the town, and only the third is long enough for a date.
        String file = Samples.latin(Samples.fixture(name)).replace("Z\374rich", "NULL  ");
        for (String town : List.of("Besançon-é", "Zürich", "Łódź", "Ås")) {
            String raw = Samples.latin(town.getBytes(StandardCharsets.UTF_8));
            String value = raw.length() >= 10 ? "2021-03-04" : raw.length() >= 4 ? "NULL" : "NA";
            file = file.replace(raw, value + " ".repeat(raw.length() - value.length()));
        }
        assertThat(Samples.numbers(Samples.latin(file), "town")).containsExactly(NaN, NaN, 18_690, NaN, NaN, NaN);
    }

    @Test
    void warnsOfACodeAmongStoredNumbers() {
        Object[] values =
                Stream.concat(IntStream.range(20, 50).boxed(), Stream.of(-99)).toArray();
        for (byte[] file : List.of(
                Workbook.column(values).bytes(),
                new DtaWriter(118, false).add("x", "int", "", values).bytes())) {
            assertThat(Samples.warnings(Samples.read(file, ColumnUse.NUMBER, "x")))
                    .containsExactly("possible-missing-code");
        }
    }

    @Test
    void refusesTextPercentagesAmongTheSharesThatExcelStores() {
        assertThatThrownBy(() -> Samples.numbers(Workbook.column(0.12, "12%").bytes(), "x"))
                .hasMessageContaining("no percent sign");
    }

    private static byte[] file(String format, String... values) {
        return switch (format) {
            case "xlsx" -> Workbook.column((Object[]) values).bytes();
            case "dta" ->
                new DtaWriter(118, false)
                        .add("x", "str20", "", (Object[]) values)
                        .bytes();
            default -> ParquetFiles.texts(List.of(values));
        };
    }
}
