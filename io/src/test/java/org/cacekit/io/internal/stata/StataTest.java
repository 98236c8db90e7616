package org.cacekit.io.internal.stata;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cacekit.api.DataException;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.io.ReadOptions;
import org.cacekit.io.internal.binary.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class StataTest {
    static Stream<Arguments> versions() {
        return Stream.of(108, 110, 111, 113, 114, 115, 117, 118, 119)
                .flatMap(release -> Stream.of(Arguments.of(release, false), Arguments.of(release, true)));
    }

    @ParameterizedTest
    @MethodSource("versions")
    void readsEveryTypeInTheOrderAsked(int release, boolean bigEndian) {
        byte[] file = DtaWriter.sample(release, bigEndian);
        Table table = Samples.read(file, ColumnUse.NUMBER_OR_TEXT, "s", "D", "f", "l", "i", "b");
        assertThat(table.columns()).extracting(Column::name).containsExactly("s", "D", "f", "l", "i", "b");
        assertThat(Samples.numbers(table, "b")).containsExactly(0, 1, NaN);
        assertThat(Samples.numbers(table, "i")).containsExactly(22_000 - 3653, -5 - 3653, NaN);
        assertThat(Samples.numbers(table, "l")).containsExactly(70_000, -70_000, 3);
        assertThat(Samples.numbers(table, "f")).containsExactly(13_421_773 / 0x1p27, 2, NaN);
        assertThat(Samples.numbers(table, "D")).containsExactly(0.1, NaN, -3.5);
        assertThat(Samples.texts(table.column("s"))).containsExactly("north", "", "north");
        assertThat(Samples.labels(file, "b")).isEqualTo(Map.of(0.0, "control", 1.0, "treated"));
        assertThat(table.origin().place(11)).isEqualTo("observation 12");
    }

    @Test
    void extendedMissingValuesStartJustAboveTheLargestNumber() {
        byte[] file = new DtaWriter(118, false)
                .add("b", "byte", "", 100, 101, 102)
                .add("i", "int", "", 32_740, 32_741, 32_742)
                .add("l", "long", "", 2_147_483_620, 2_147_483_621, Integer.MAX_VALUE)
                .add("f", "float", "", 0x1.fffffep126f, 0x1p127f, 0x1.01ap127f)
                .add("d", "double", "", 0x1.fffffffffffffp1022, 0x1p1023, 0x1.01ap1023)
                .label("b", Map.of(100, "most", 2_147_483_622, "refused"))
                .bytes();
        assertThat(Samples.numbers(file, "b")).containsExactly(100, NaN, NaN);
        assertThat(Samples.numbers(file, "i")).containsExactly(32_740, NaN, NaN);
        assertThat(Samples.numbers(file, "l")).containsExactly(2_147_483_620, NaN, NaN);
        assertThat(Samples.numbers(file, "f")).containsExactly(0x1.fffffep126, NaN, NaN);
        assertThat(Samples.numbers(file, "d")).containsExactly(0x1.fffffffffffffp1022, NaN, NaN);
        assertThat(Samples.labels(file, "b")).isEqualTo(Map.of(100.0, "most"));
    }

    @Test
    void readsTheLongStringsThatHavenWritesInFormat119() {
        byte[] file = Samples.fixture("strl-119.dta");
        assertThat(Samples.latin(file)).contains("<release>119", "GSO");
        assertThat(Samples.texts(file, "town")).containsExactly("Zürich", "", "Besançon-é", "Zürich", "Łódź", "Ås");
    }

    @ParameterizedTest
    @ValueSource(ints = {108, 110})
    void readsTheOldFormatsAsRsForeignWritesThem(int release) {
        byte[] file = Samples.fixture("old-" + release + ".dta");
        assertThat(file[0]).isEqualTo((byte) release);
        assertThat(Samples.numbers(file, "y")).containsExactly(1.5, NaN, -100);
        assertThat(Samples.texts(file, "town")).containsExactly("Bern", "Oslo", "Rome");
        assertThat(Samples.numbers(file, "arm")).containsExactly(2, 1, NaN);
        assertThat(Samples.labels(file, "arm")).isEqualTo(Map.of(1.0, "control", 2.0, "treated"));
    }

    @ParameterizedTest
    @ValueSource(ints = {108, 110, 111})
    void stata6And7HaveOneMissingValue(int release) {
        byte[] file = new DtaWriter(release, false)
                .add("b", "byte", "", 101, 126, 127)
                .bytes();
        assertThat(Samples.numbers(file, "b")).containsExactly(101, 126, NaN);
    }

    @Test
    void declaredCodesAreMissingAndLoseTheirLabels() {
        byte[] file = new DtaWriter(118, false)
                .add("x", "byte", "", 1, -9)
                .label("x", Map.of(1, "yes", -9, "refused"))
                .bytes();
        Table table = Samples.read(
                file, "trial", ColumnUse.NUMBER, ReadOptions.defaults().withMissingTokens(List.of("-9")), "x");
        assertThat(Samples.numbers(table, "x")).containsExactly(1, NaN);
        assertThat(((NumberColumn) table.column("x")).labels()).isEqualTo(Map.of(1.0, "yes"));
    }

    @Test
    void guessesAnOldEncodingAloudAndObeysTheOption() {
        Charset cyrillic = Charset.forName("windows-1251");
        byte[] file = new DtaWriter(115, false)
                .charset(cyrillic)
                .add("s", "str4", "", "Омск")
                .bytes();
        assertThatThrownBy(() -> Samples.texts(file, "s")).hasMessageContaining("Name its encoding with --encoding");
        Table guessed = Samples.read(
                new DtaWriter(115, false).add("s", "str4", "", "café").bytes(), ColumnUse.CATEGORY, "s");
        assertThat(guessed.column("s").text(0)).isEqualTo("café");
        assertThat(Samples.warnings(guessed)).containsExactly("encoding-guessed");
        Table told = Samples.read(
                file, "trial", ColumnUse.CATEGORY, ReadOptions.defaults().withEncoding(cyrillic), "s");
        assertThat(told.column("s").text(0)).isEqualTo("Омск");
        assertThat(told.warnings()).isEmpty();
    }

    @Test
    void ignoresWhatFollowsTheEndOfAString() {
        byte[] file =
                new DtaWriter(114, false).add("s", "str5", "", "a\0old", "a").bytes();
        assertThat(Samples.texts(file, "s")).containsExactly("a", "a");
    }

    @Test
    void readsAcrossManyBuffers() {
        Object[] values = IntStream.range(0, 30_000).boxed().toArray();
        Object[] texts = IntStream.range(0, 30_000).mapToObj(i -> "t" + i).toArray();
        byte[] file = new DtaWriter(118, true)
                .add("s", "str7", "", texts)
                .add("n", "long", "", values)
                .bytes();
        assertThat(Samples.texts(file, "s")).isEqualTo(List.of(texts));
        assertThat(Samples.numbers(file, "n"))
                .isEqualTo(IntStream.range(0, 30_000).asDoubleStream().toArray());
    }

    @Test
    void refusesBinaryValuesOnlyInAColumnInUse() {
        byte[] file = new DtaWriter(117, false)
                .add("y", "byte", "", 1, 2)
                .add("photo", "strL", "", "a", "\1\0\2")
                .bytes();
        assertThat(Samples.numbers(file, "y")).containsExactly(1, 2);
        assertThatThrownBy(() -> Samples.texts(file, "photo"))
                .isInstanceOf(DataException.class)
                .hasMessageStartingWith("trial, observation 2, column 'photo': the value is binary");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2, 4, Integer.MAX_VALUE})
    void refusesAWrongCountOfObservations(int count) {
        byte[] old = Samples.withInt(DtaWriter.sample(114, false), 6, count);
        byte[] tagged = DtaWriter.sample(117, false);
        for (byte[] file :
                List.of(old, Samples.withInt(tagged, Samples.latin(tagged).indexOf("<N>") + 3, count))) {
            assertThatThrownBy(() -> Samples.numbers(file, "b"))
                    .isInstanceOf(DataException.class)
                    .hasMessageStartingWith("trial is truncated or corrupt");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {105, 120})
    void refusesOtherVersionsByNumber(int release) {
        byte[] file = new DtaWriter(release, false).add("y", "byte", "", 1).bytes();
        assertThatThrownBy(() -> Samples.numbers(file, "y")).hasMessageContaining("a Stata file of format " + release);
    }
}
