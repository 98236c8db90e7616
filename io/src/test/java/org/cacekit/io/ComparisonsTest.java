package org.cacekit.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cacekit.io.Prepared.csv;
import static org.cacekit.io.Prepared.define;
import static org.cacekit.io.Prepared.defined;
import static org.cacekit.io.Prepared.read;
import static org.cacekit.io.Prepared.said;
import static org.cacekit.io.Prepared.show;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Table;
import org.cacekit.io.internal.binary.Samples;
import org.cacekit.io.internal.parquet.ParquetFiles;
import org.cacekit.io.internal.rdata.RWriter;
import org.cacekit.io.internal.stata.DtaWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Expressions on values that are not quite what they seem: floats, spellings, names in another case, and times. */
class ComparisonsTest {
    private static final ReadOptions DEFAULTS = ReadOptions.defaults();
    private static final byte[] SECTIONS = csv("x,y", "1.1,1", "1.10,2", "2,3", "02,4", "NA,5");

    static Stream<byte[]> shares() {
        return Stream.of(
                ParquetFiles.floats(0.6f, 0.7f, 0.1f),
                new DtaWriter(118, false)
                        .add("x", "float", "%9.0g", 0.6f, 0.7f, 0.1f)
                        .bytes());
    }

    @ParameterizedTest
    @MethodSource("shares")
    void floatsCompareAndPrintAtTheirOwnPrecision(byte[] file) {
        Map.of(
                        "x >= 0.7",
                        "0 1 0",
                        "0.6 >= x",
                        "1 0 1",
                        "x in (0.1, 0.7)",
                        "0 1 1",
                        "100 * x >= 70",
                        "0 1 0",
                        "coalesce(x, 0) == 0.7",
                        "0 1 0",
                        "x == 7 / 10",
                        "0 1 0",
                        "x > 0.6999",
                        "0 1 0",
                        "x",
                        "0.6 0.7 0.1")
                .forEach((test, truths) ->
                        assertThat(defined(file, test)).as(test).isEqualTo(truths));
        assertThat(Samples.numbers(file, "x")).containsExactly(0.6f, 0.7f, 0.1f);
    }

    @Test
    void doublesKeepAllTheirDigits() {
        assertThat(defined(csv("x,y", "0.699999988079071,1", "0.7,2"), "x >= 0.7"))
                .isEqualTo("0 1");
    }

    @Test
    void idsThatAFloatCannotHoldGetAWarning() {
        for (byte[] file : List.of(
                ParquetFiles.floats(170_000_016f, 5f),
                new DtaWriter(118, false)
                        .add("x", "float", "%9.0g", 170_000_016f, 5f)
                        .bytes())) {
            assertThat(said(Samples.read(file, ColumnUse.IDENTIFIER, "x"), "rounded-identifiers"))
                    .singleElement()
                    .asString()
                    .contains("170000016", "digits");
            assertThat(Samples.read(file, ColumnUse.NUMBER, "x").warnings()).isEmpty();
        }
        assertThat(Samples.read(ParquetFiles.floats(16_777_215f), ColumnUse.IDENTIFIER, "x")
                        .warnings())
                .isEmpty();
    }

    @ParameterizedTest
    @EnumSource(ColumnUse.class)
    void quotedTextComparesWithTheSpellingWhateverElseTheColumnIsFor(ColumnUse use) {
        Map<String, ColumnUse> wanted = Map.of("x", use, "y", ColumnUse.NUMBER);
        Map.of("x != '1.10'", "1 3 4", "x in ('1.1', '2')", "1 3", "x == '02'", "4", "x == 1.1", "1 2")
                .forEach((test, kept) -> assertThat(
                                show(read(SECTIONS, wanted, Preparation.none().where(test), DEFAULTS)
                                        .column("y")))
                        .as(test)
                        .isEqualTo(kept));
    }

    @Test
    void soItDoesInStoredTextAndWhenAllIsRead() {
        assertThat(defined(ParquetFiles.texts(List.of("1.1", "1.10")), "x == '1.10'"))
                .isEqualTo("0 1");
        Table all = Tables.readAll(
                new ByteArrayInputStream(SECTIONS), "trial", Preparation.none().where("x != '1.10'"), DEFAULTS);
        assertThat(show(all.column("y"))).isEqualTo("1 3 4");
        // A stored number has no spelling.
        assertThat(defined(ParquetFiles.floats(1.1f, 2f), "x == '1.10'")).isEqualTo("1 0");
    }

    @Test
    void subgroupsThatMergeTwoSpellingsGetAWarning() {
        assertThat(said(Samples.read(SECTIONS, ColumnUse.CATEGORY, "x"), "spellings-merged"))
                .singleElement()
                .asString()
                .contains("'1.1' and '1.10'");
        assertThat(said(Samples.read(csv("x,y", "2,1", "02,2"), ColumnUse.CATEGORY, "x"), "spellings-merged"))
                .hasSize(1);
        assertThat(Samples.read(csv("x,y", "1.10,1", "1.2,2", "3,3", "1.10,4"), ColumnUse.CATEGORY, "x")
                        .warnings())
                .isEmpty();
    }

    @Test
    void anotherLetterCaseFindsTheDefinedColumn() {
        Map<String, ColumnUse> wanted = Map.of("k", ColumnUse.NUMBER);
        for (String definition : List.of("k=k - 50", "k=K - 50")) {
            Preparation steps = Preparation.none().define(definition).where("K > 0");
            assertThat(show(read(csv("k,y", "60,1", "40,2"), wanted, steps, DEFAULTS)
                            .column("k")))
                    .isEqualTo("10");
        }
        // Here K is a column of its own.
        Preparation steps = Preparation.none().define("k=k - 50").where("K > 0");
        assertThat(show(read(csv("k,K", "60,0", "40,1"), wanted, steps, DEFAULTS)
                        .column("k")))
                .isEqualTo("-10");
    }

    @Test
    void anAnalysisGetsAColumnThatItNamesTwiceOnce() {
        assertThat(Samples.read(SECTIONS, "trial", ColumnUse.NUMBER, DEFAULTS.withAssignment("y"), "Y", "y")
                        .names())
                .containsExactly("y");
    }

    @Test
    void rsOperatorWarnsOfBlanks() {
        byte[] file = csv("x,y", "a,1", ",2", "b,3", ",4");
        assertThat(said(define(file, "!(x %in% c('a'))"), "in-with-missing"))
                .singleElement()
                .asString()
                .contains("%in% is missing in 2 rows");
        for (String quiet :
                List.of("x in ('a')", "y %in% c(1)", "!missing(x) & x %in% c('a')", "coalesce(x %in% c('a'), false)")) {
            assertThat(define(file, quiet).warnings()).as(quiet).isEmpty();
        }
        assertThat(defined(file, "!coalesce(x %in% c('a'), false)")).isEqualTo("0 1 1 1");
    }

    @Test
    void timesThatAreAllAtMidnightDifferInDays() {
        double day = 86_400_000;
        byte[] stata = new DtaWriter(118, false)
                .add("a", "double", "%tc", day, 2 * day)
                .add("b", "double", "%tc", 31 * day, 5 * day)
                .bytes();
        // Berlin's clocks went forward on 28 March 2021.
        byte[] r = RWriter.frame(Map.of(
                "a", RWriter.moments("Europe/Berlin", "2021-02-28T23:00", "2021-03-26T23:00"),
                "b", RWriter.moments("Europe/Berlin", "2021-03-30T22:00", "2021-03-29T22:00")));
        for (byte[] file : List.of(stata, r)) {
            assertThat(defined(file, "b - a")).isEqualTo("30 3");
            assertThat(defined(file, "days(a, b)")).isEqualTo("30 3");
            assertThat(defined(file, "a + 7 < b")).isEqualTo("1 0");
            assertThat(said(define(file, "b - a"), "difference-in-seconds")).isEmpty();
        }
    }

    @Test
    void aDifferenceInSecondsSaysSo() {
        byte[] file = csv("a,b", "2021-05-19,2021-05-21 12:00", "2021-05-19,2021-05-20 00:00");
        assertThat(defined(file, "b - a")).isEqualTo("216000 86400");
        assertThat(said(define(file, "b - a"), "difference-in-seconds"))
                .singleElement()
                .asString()
                .contains("days(from, to)");
        assertThat(defined(file, "days(a, b)")).isEqualTo("2.5 1");
        assertThatThrownBy(() -> defined(file, "days(a, 3)")).hasMessageContaining("two dates");
    }

    @Test
    void rsTimesAreInTheirOwnZone() {
        // In Nairobi these are 01:30 on New Year's Day, and 23:00 the evening before.
        byte[] file = RWriter.frame(Map.of(
                "x", RWriter.moments("Africa/Nairobi", "2020-12-31T22:30", "2020-12-31T20:00"),
                "utc", RWriter.moments("UTC", "2020-12-31T22:00", "2020-12-31T20:00"),
                "unknown", RWriter.moments("", "2020-12-31T22:30", "2020-12-31T20:00")));
        Map.of(
                        "x >= '2021-01-01'",
                        "1 0",
                        "year(x)",
                        "2021 2020",
                        "x == '2021-01-01 01:30'",
                        "1 0",
                        "x == '2020-12-31T20:00Z'",
                        "0 1",
                        "x > '2020-12-31T22:00+01:00'",
                        "1 0",
                        "x - utc",
                        "1800 0",
                        "year(max(x, utc))",
                        "2021 2020")
                .forEach((test, values) ->
                        assertThat(defined(file, test)).as(test).isEqualTo(values));
        assertThat(Samples.labels(file, "x").values())
                .containsExactlyInAnyOrder("2021-01-01T01:30", "2020-12-31T23:00");
        assertThat(Samples.numbers(file, "x")).containsExactly(1_609_453_800, 1_609_444_800);
        assertThat(said(define(file, "year(unknown)"), "time-zone-unknown")).hasSize(1);
    }
}
