package org.cacekit.io.internal.rdata;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Table;
import org.cacekit.api.data.TextColumn;
import org.cacekit.io.Prepared;
import org.cacekit.io.ReadOptions;
import org.cacekit.io.Tables;
import org.cacekit.io.internal.binary.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** R wrote the files, and the expected values are those in make-fixtures.R. */
class RDataTest {
    private static final byte[] FORMS = Samples.fixture("forms.rds");
    private static final byte[] KINDS = Samples.fixture("kinds.rds");

    @Test
    void aFactorIsItsLevelsAsWritten() {
        Column site = Samples.read(Samples.fixture("trial.rds"), ColumnUse.NUMBER_OR_TEXT, "site")
                .column("site");
        assertThat(Samples.texts(site)).containsExactly("b", "10", "", "B", "b", "<5");
        assertThat(Samples.texts(KINDS, "rank")).containsExactly("lo", "hi", "lo", "hi");
    }

    @Test
    void aFactorOfNumbersIsTextUnlessItIsADummyOrMustBeNumbers() {
        Column coded = Samples.read(FORMS, ColumnUse.NUMBER_OR_TEXT, "coded").column("coded");
        assertThat(coded).isInstanceOf(TextColumn.class);
        assertThat(Samples.texts(coded)).containsExactly("2002", "2001", "2003", "2002");
        assertThat(Samples.numbers(FORMS, "coded")).containsExactly(2002, 2001, 2003, 2002);
        assertThat(Samples.numbers(Samples.read(KINDS, ColumnUse.NUMBER_OR_TEXT, "dummy"), "dummy"))
                .containsExactly(1, 0, 0, NaN);
    }

    @Test
    void aFactorOfDatesIsCategoriesAndSaysSo() {
        Table table = Samples.read(KINDS, ColumnUse.NUMBER_OR_TEXT, "visit");
        assertThat(table.column("visit")).isInstanceOf(TextColumn.class);
        assertThat(Samples.warnings(table)).containsExactly("factor-of-dates");
    }

    @Test
    void havensMissingValuesAreMissing() {
        byte[] file = Samples.fixture("trial.rds");
        assertThat(Samples.numbers(file, "größe")).containsExactly(NaN, 0, 89.5, NaN, NaN, 100);
        assertThat(Samples.texts(file, "code")).containsExactly("a", "", "b", "a", "", "c");
        assertThat(Samples.numbers(KINDS, "tagged")).containsExactly(1, NaN, 1, 1);
        assertThat(Samples.labels(KINDS, "tagged")).isEmpty();
        assertThat(Prepared.defined(KINDS, "tagged == 'no' and tagged == .a")).isEqualTo("0 1 0 0");
    }

    @Test
    void unfoldsEveryCompactForm() {
        assertThat(Samples.latin(FORMS)).contains("compact_intseq", "compact_realseq", "deferred_string", "wrap_real");
        assertThat(Samples.numbers(FORMS, "up")).containsExactly(3, 4, 5, 6);
        assertThat(Samples.numbers(FORMS, "down")).containsExactly(4e9, 4e9 - 1, 4e9 - 2, 4e9 - 3);
        assertThat(Samples.texts(FORMS, "spelled")).containsExactly("1e+05", "0.25", "", "0.333333333333333");
        assertThat(Samples.numbers(FORMS, "wrapped")).containsExactly(1, 2.5, 3, 4);
    }

    @Test
    void refusesAPackagesOwnFormOnlyIfItIsInUse() {
        byte[] file = Samples.latin(Samples.latin(FORMS).replace("wrap_real", "mmap_real"));
        assertThat(Samples.numbers(file, "up")).hasSize(4);
        assertThatThrownBy(() -> Samples.numbers(file, "wrapped")).hasMessageContaining("the form 'mmap_real'");
    }

    @Test
    void aSequenceCannotStandForMoreThanAFileOfItsSizeMayUnpackTo() {
        String four = Samples.latin(ByteBuffer.allocate(8).putDouble(4).array());
        String many = Samples.latin(ByteBuffer.allocate(8).putDouble(9e8).array());
        String rows = Samples.latin(ByteBuffer.allocate(4).putInt(-900_000_000).array());
        byte[] file = Samples.latin(Samples.latin(FORMS).replace(four, many).replace("\377\377\377\374", rows));
        assertThatThrownBy(() -> Samples.numbers(file, "up")).hasMessageContaining("unpacked bytes");
    }

    @Test
    void readsOtherClassesAsRShowsThem() {
        assertThat(Samples.numbers(KINDS, "truth")).containsExactly(1, 0, NaN, 1);
        assertThat(Samples.texts(KINDS, "long")).containsExactly("9007199254740993", "", "-5", "0");
        assertThat(Samples.numbers(KINDS, "scaled")).containsExactly(-1.5, -0.5, 0.5, 1.5);
        assertThat(Samples.labels(KINDS, "day").values()).containsExactly("2021-03-04");
        assertThat(Samples.numbers(KINDS, "clock")).containsExactly(60, 0, NaN, 1.5);
        assertThat(Samples.numbers(KINDS, "stay")).containsExactly(1, 2, 3, 4);
    }

    @ParameterizedTest
    @CsvSource({"visits, a list", "wide, a matrix", "roots, neither plain numbers nor text"})
    void refusesAColumnThatIsNotOneValuePerRow(String column, String content) {
        assertThatThrownBy(() -> Samples.numbers(KINDS, column))
                .isInstanceOf(DataException.class)
                .hasMessageContaining(content + " in column '" + column + "'");
    }

    @Test
    void stepsOverFunctionsModelsAndPromises() {
        Table table = Samples.read(Samples.fixture("session.RData"), ColumnUse.NUMBER_OR_TEXT, "y", "town");
        assertThat(Samples.numbers(table, "y")).containsExactly(1.5, NaN, -100, 151, 3 + 4e-15, 1e-20);
        assertThat(table.column("town").label()).contains("Lieu de résidence");
        assertThat(table.origin().place(2)).isEqualTo("row 3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"several.rda", "list.rds"})
    void neverGuessesTheObject(String name) {
        assertThatThrownBy(() -> Samples.numbers(Samples.fixture(name), "y"))
                .isInstanceOf(OptionException.class)
                .hasMessage("trial holds 2 tables: 'baseline', 'followUp'. Choose one with --object.");
        assertThat(object(name, "baseline", "y")).containsExactly(1, 2);
        assertThat(object(name, "followup", "y")).containsExactly(3, 4, 5);
        for (String other : List.of("note", "absent")) {
            assertThatThrownBy(() -> object(name, other, "y"))
                    .isInstanceOf(OptionException.class)
                    .hasMessageContaining("no data frame '" + other + "'. Give --object one of 'baseline', 'followUp'");
        }
    }

    @Test
    void readsAMatrixThatIsNamed() {
        assertThat(object("several.rda", "series", "z")).containsExactly(8, 9);
    }

    @Test
    void aFittedModelIsNoData() {
        assertThatThrownBy(() -> Samples.numbers(Samples.fixture("model.rds"), "y"))
                .isInstanceOf(DataException.class)
                .hasMessageStartingWith("trial holds no data frame.");
    }

    @Test
    void refusesAnObjectWhereThereIsNoneToChoose() {
        assertThatThrownBy(() -> object("trial.rds", "trial", "y")).hasMessageContaining("Leave --object out");
        assertThatThrownBy(() -> object("trial.dta", "trial", "y")).hasMessageContaining("--object does not apply");
    }

    @Test
    void listsMayNestToAnyDepth() {
        String list = "\0\0\0\23\0\0\0\1";
        byte[] file = Samples.latin("X\n\0\0\0\2\0\4\2\2\0\2\3\0" + list.repeat(200_000) + "\0\0\0\376");
        assertThatThrownBy(() -> Samples.numbers(file, "y")).hasMessageStartingWith("trial holds no data frame");
    }

    @ParameterizedTest
    @CsvSource({"bzip2.rds, bzip2", "xz.rds, xz"})
    void namesThePackingOfATruncatedFile(String name, String packing) {
        byte[] file = Samples.fixture(name);
        assertThatThrownBy(() -> Samples.numbers(Arrays.copyOf(file, file.length - 2), "y"))
                .hasMessageStartingWith("trial is a truncated or corrupt " + packing + " file");
    }

    @Test
    void aLevelThatLooksMissingIsALevel() {
        byte[] file = RWriter.frame(
                Map.of("x", RWriter.factor(List.of("NA", "EU", " EU", ".", ""), 1, 2, 3, 4, 5, Integer.MIN_VALUE)));
        Table table = Samples.read(file, ColumnUse.NUMBER_OR_TEXT, "x");
        assertThat(Samples.texts(table.column("x"))).containsExactly("NA", "EU", " EU", ".", "", "");
        assertThat(Samples.warnings(table)).contains("level-not-missing");
        ReadOptions declared = ReadOptions.defaults().withMissingTokensIn("x", List.of("NA", "."));
        assertThat(Samples.texts(Samples.read(file, "trial", ColumnUse.CATEGORY, declared, "x")
                        .column("x")))
                .containsExactly("", "EU", " EU", "", "", "");
    }

    @Test
    void anOrderedFactorComparesByItsOrder() {
        List<String> levels = List.of("low", "mid", "high", "top");
        byte[] file = RWriter.frame(Map.of(
                "x", RWriter.factor(levels, 3, 1, 2, Integer.MIN_VALUE).with("class", "ordered", "factor"),
                "before", RWriter.factor(levels, 2, 2, 2, 2).with("class", "ordered", "factor"),
                "plain", RWriter.factor(levels, 2, 2, 2, 2)));
        assertThat(Prepared.defined(file, "x >= 'mid'")).isEqualTo("1 0 1 ?");
        assertThat(Prepared.defined(file, "'Top' > x")).isEqualTo("1 1 1 ?");
        assertThat(Prepared.defined(file, "x > before")).isEqualTo("1 0 0 ?");
        assertThatThrownBy(() -> Prepared.defined(file, "x > 'middle'")).hasMessageContaining("Did you mean 'mid'?");
        assertThatThrownBy(() -> Prepared.defined(file, "plain > 'low'"))
                .hasMessageContaining("where a number is needed");
    }

    @Test
    void aPeriodIsItsWholeLength() {
        RWriter.RVector period = RWriter.doubles(5, 0)
                .with("minute", RWriter.doubles(4, 0))
                .with("hour", RWriter.doubles(3, 0))
                .with("day", RWriter.doubles(2, 0))
                .with("month", RWriter.doubles(0, 1))
                .with("year", RWriter.doubles(0, 1));
        byte[] file = RWriter.frame(Map.of(
                "x", period.ofS4Class("Period"), "span", RWriter.doubles(1, 2).ofS4Class("Interval")));
        // As lubridate's period_to_seconds gives them.
        assertThat(Samples.numbers(file, "x")).containsExactly(183_845, 34_187_400);
        assertThatThrownBy(() -> Samples.numbers(file, "span"))
                .hasMessageContaining("the S4 class 'Interval' in column 'span'");
    }

    @Test
    void looseVectorsOfOneLengthAreATable() {
        byte[] file = RWriter.workspace(Map.of(
                "y",
                RWriter.doubles(1.5, 2, 3),
                "arm",
                RWriter.strings("a", "b", "a"),
                "seed",
                RWriter.doubles(7),
                "cuts",
                RWriter.doubles(1, 2)));
        Table table = Samples.read(file, ColumnUse.NUMBER_OR_TEXT, "y", "Arm");
        assertThat(Samples.numbers(table, "y")).containsExactly(1.5, 2, 3);
        assertThat(Samples.texts(table.column("arm"))).containsExactly("a", "b", "a");
        assertThat(Tables.readAll(new ByteArrayInputStream(file), "trial", ReadOptions.defaults())
                        .names())
                .containsExactlyInAnyOrder("y", "arm");
        assertThatThrownBy(() -> Samples.read(file, ColumnUse.NUMBER, "y", "cuts"))
                .hasMessageContainingAll("'y'", "'cuts'", "one length");
    }

    @Test
    void readsAVectorOfThePackageArrow() {
        // Its state is the plain vector, where that of a wrapper is a pair of the vector and two integers.
        String pair = "\0\0\0\2";
        String symbol = "\0\0\0\1\0\4\0\11\0\0\0\27arrow::array_dbl_vector";
        String nothing = "\0\0\0\376";
        String plain = "\0\0\0\16\0\0\0\1\100\4\0\0\0\0\0\0";
        String file = Samples.latin(RWriter.frame(Map.of("x", RWriter.doubles(2.5))));
        assertThat(file).containsOnlyOnce(plain);
        byte[] arrow = Samples.latin(file.replace(plain, "\0\0\0\356" + pair + symbol + nothing + plain + nothing));
        assertThat(Samples.numbers(arrow, "x")).containsExactly(2.5);
    }

    private static double[] object(String file, String name, String column) {
        ReadOptions options = ReadOptions.defaults().withObject(name);
        return Samples.numbers(Samples.read(Samples.fixture(file), "trial", ColumnUse.NUMBER, options, column), column);
    }
}
