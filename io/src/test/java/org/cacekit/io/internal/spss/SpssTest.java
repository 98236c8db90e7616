package org.cacekit.io.internal.spss;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cacekit.api.DataException;
import org.cacekit.io.ReadOptions;
import org.cacekit.io.Tables;
import org.cacekit.io.internal.binary.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpssTest {
    private static final String END_OF_DICTIONARY = "\347\3\0\0\0\0\0\0";
    private static final int CASES_AT = 80;

    @ParameterizedTest
    @ValueSource(strings = {"trial.sav", "plain.sav", "trial.zsav"})
    void userMissingValuesAndRangesAreMissing(String name) {
        assertThat(Samples.numbers(Samples.fixture(name), "größe")).containsExactly(NaN, 0, 89.5, NaN, NaN, 100);
        assertThat(Samples.texts(Samples.fixture(name), "code")).containsExactly("a", "", "b", "a", "", "c");
    }

    @Test
    void aVeryLongStringIsOneColumn(@TempDir Path folder) throws IOException {
        byte[] file = Samples.fixture("trial.sav");
        assertThat(Samples.texts(file, "note")).startsWith("é".repeat(300) + "!", "b");
        assertThat(Samples.numbers(file, "last")).containsExactly(1, 2, 3, 4, 5, 6);
        assertThat(Tables.header(Files.write(folder.resolve("t.sav"), file), ReadOptions.defaults()))
                .containsExactly("y", "town", "day", "moment", "arm", "größe", "code", "note", "last");
    }

    @Test
    void stepsOverDocumentsAndPadding() {
        String document = "\6\0\0\0\1\0\0\0" + "x".repeat(80);
        byte[] file = edited(END_OF_DICTIONARY, document + END_OF_DICTIONARY + "\0".repeat(8));
        assertThat(Samples.numbers(file, "last")).containsExactly(1, 2, 3, 4, 5, 6);
    }

    @Test
    void readsTheMissingValuesOfLongStrings() {
        String record = "\7\0\0\0\26\0\0\0\1\0\0\0\35\0\0\0" + "\4\0\0\0note\2\10\0\0\0b       e       ";
        assertThat(Samples.texts(edited(END_OF_DICTIONARY, record + END_OF_DICTIONARY), "note"))
                .endsWith("", "c", "d", "", "f");
    }

    @Test
    void readsAFileThatLeavesItsCountOut() {
        byte[] file = edited("\7\0\0\0\20\0\0\0\10\0\0\0", "\7\0\0\0\77\0\0\0\10\0\0\0");
        assertThat(Samples.numbers(Samples.withInt(file, CASES_AT, -1), "last")).containsExactly(1, 2, 3, 4, 5, 6);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 7, Integer.MAX_VALUE})
    void refusesAWrongCount(int count) {
        assertThatThrownBy(() -> Samples.numbers(Samples.withInt(Samples.fixture("trial.sav"), CASES_AT, count), "y"))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("it announces " + count + " rows and holds 6");
    }

    @ParameterizedTest
    @CsvSource({"850, IBM850, Genève", "10000, x-MacRoman, Köln", "20866, KOI8-R, Москва"})
    void readsTheCodePageThatAFileNames(int page, String charset, String town) {
        byte[] file = SavWriter.text(page, Samples.latin(town.getBytes(Charset.forName(charset))));
        assertThat(Samples.texts(file, "x")).containsExactly(town);
    }

    private static byte[] edited(String from, String to) {
        String file = Samples.latin(Samples.fixture("trial.sav"));
        assertThat(file).containsOnlyOnce(from);
        return Samples.latin(file.replace(from, to));
    }
}
