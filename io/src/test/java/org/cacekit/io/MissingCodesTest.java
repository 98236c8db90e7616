package org.cacekit.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cacekit.io.Prepared.csv;
import static org.cacekit.io.Prepared.define;
import static org.cacekit.io.Prepared.defined;
import static org.cacekit.io.Prepared.read;
import static org.cacekit.io.Prepared.said;
import static org.cacekit.io.Prepared.show;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Table;
import org.cacekit.io.internal.binary.Samples;
import org.cacekit.io.internal.rdata.RWriter;
import org.cacekit.io.internal.spss.SavWriter;
import org.cacekit.io.internal.stata.DtaWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Codes that mean missing: those that a file declares, those that the user does, and those that nobody has. */
class MissingCodesTest {
    private static final ReadOptions DEFAULTS = ReadOptions.defaults();
    private static final Map<Double, String> SCALE = Map.of(1.0, "Lowest", 8.0, "Don't know", 9.0, "Refused");

    /** Each has 2, the code for "Never came", a plain missing value and 4. */
    static Stream<Arguments> declared() {
        Map<Integer, String> tagged = Map.of(Integer.MAX_VALUE - 24, "Never came");
        RWriter.RVector labels = RWriter.doubles(97).with("names", "Never came");
        return Stream.of(
                Arguments.of(SavWriter.numbers(Map.of(97.0, "Never came"), List.of(97.0), 2, 97, Double.NaN, 4), "97"),
                Arguments.of(
                        RWriter.frame(Map.of(
                                "x",
                                RWriter.doubles(2, 97, Double.NaN, 4)
                                        .with("na_values", RWriter.doubles(97))
                                        .with("labels", labels))),
                        "97"),
                Arguments.of(
                        new DtaWriter(118, false)
                                .add("x", "byte", "%8.0g", 2, 103, 101, 4)
                                .label("x", tagged)
                                .bytes(),
                        ".b"),
                Arguments.of(
                        new DtaWriter(114, true)
                                .add("x", "float", "%8.0g", 2f, 0x1.002p127f, 0x1p127f, 4f)
                                .label("x", tagged)
                                .bytes(),
                        "'.b'"),
                Arguments.of(
                        new DtaWriter(117, false)
                                .add("x", "double", "%8.0g", 2.0, 0x1.002p1023, 0x1p1023, 4.0)
                                .label("x", tagged)
                                .bytes(),
                        ".b"));
    }

    @ParameterizedTest
    @MethodSource("declared")
    void aDeclaredCodeOrItsLabelMatches(byte[] file, String code) {
        for (String test : List.of("x == " + code, "x == 'never came'", "x in (50, " + code + ")")) {
            assertThat(defined(file, "if(" + test + ", 0, x >= 3)")).isEqualTo("0 0 ? 1");
        }
        assertThat(defined(file, "x == 2")).isEqualTo("1 ? ? 0");
        assertThat(defined(file, "missing(x)")).isEqualTo("0 1 1 0");
        assertThat(define(file, "x == " + code).warnings()).isEmpty();
    }

    @Test
    void theUsersCodesMatchToo() {
        byte[] file = csv("x,id", "2,1", "-9.0,2", "skipped,3", ".a,4", "NA,5");
        ReadOptions options = DEFAULTS.withMissingTokensIn("X", List.of("-9", "skipped"));
        Map.of("x == -9", "0 1 ? ? ?", "x != 'Skipped'", "1 ? 0 ? ?", "x == .a", "0 ? ? 1 ?")
                .forEach((test, truths) -> assertThat(
                                show(define(file, test, options).column("v")))
                        .isEqualTo(truths));
        assertThat(said(define(file, "x < 0", options), "never-true"))
                .singleElement()
                .asString()
                .contains("in 1 row", "==");
        assertThat(said(define(file, "x < 3", options), "never-true")).isEmpty();
    }

    @Test
    void aComparisonThatCannotMatchGetsAWarning() {
        byte[] file = csv("x,region,seen", "1,EU,2021-05-19 10:00", "2,NA,2021-05-20 11:00");
        Map.of("x == 7", "no row has 7", "region == 'NA'", "missing(x)", "seen == '2021-05-19'", "times of day")
                .forEach((test, words) -> assertThat(said(define(file, test), "value-not-found"))
                        .singleElement()
                        .asString()
                        .contains(words));
        assertThat(define(file, "x in (1, 2)").warnings()).isEmpty();
    }

    static Stream<byte[]> scales() {
        return Stream.of(
                SavWriter.numbers(SCALE, List.of(), 1, 8, 5, 8),
                new DtaWriter(118, false)
                        .add("x", "byte", "%8.0g", 1, 8, 5, 8)
                        .label("x", Map.of(1, "Lowest", 8, "Don't know", 9, "Refused"))
                        .bytes(),
                RWriter.frame(Map.of(
                        "x",
                        RWriter.doubles(1, 8, 5, 8)
                                .with(
                                        "labels",
                                        RWriter.doubles(1, 8, 9).with("names", "Lowest", "Don't know", "Refused")))));
    }

    @ParameterizedTest
    @MethodSource("scales")
    void aLabelThatIsNoAnswerGetsAWarningUntilItIsDealtWith(byte[] file) {
        Map<String, ColumnUse> scale = Map.of("x", ColumnUse.NUMBER);
        for (Preparation steps : List.of(Preparation.none(), Preparation.none().define("x=10 * x"))) {
            assertThat(said(read(file, scale, steps, DEFAULTS), "labelled-missing-code"))
                    .singleElement()
                    .asString()
                    .contains("8 = 'Don't know' in 2 rows", "--na-in x=8.")
                    .doesNotContain("Refused");
        }
        for (String named : List.of("8", "don't know")) {
            Table table = read(file, scale, Preparation.none(), DEFAULTS.withMissingTokensIn("x", List.of(named)));
            assertThat(show(table.column("x"))).isEqualTo("1 ? 5 ?");
            assertThat(table.warnings()).isEmpty();
        }
        assertThat(read(file, scale, Preparation.none().where("x < 8"), DEFAULTS)
                        .warnings())
                .isEmpty();
        assertThat(read(file, scale, Preparation.none().define("x=if(x == 8, NA, x)"), DEFAULTS)
                        .warnings())
                .isEmpty();
        assertThat(Samples.read(file, ColumnUse.CATEGORY, "x").warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '"',
            value = {
                "Don’t know, 1",
                "98. DK, 1",
                "Prefer not to say, 1",
                "N/A, 1",
                "Not applicable, 1",
                "Missing, 1",
                "Not at all, 0",
                "Knows well, 0",
                "Refuse collector, 0",
                "Never missing school, 0"
            })
    void tellsAnswersFromOtherLabels(String label, int warnings) {
        byte[] file = new DtaWriter(118, false)
                .add("x", "byte", "%8.0g", 1, 2)
                .label("x", Map.of(2, label))
                .bytes();
        assertThat(Samples.read(file, ColumnUse.NUMBER, "x").warnings()).hasSize(warnings);
    }

    static Stream<byte[]> nines() {
        return Stream.of(
                csv("school,arm,pass", "9,1,1", "8,9,9"),
                new DtaWriter(118, false)
                        .add("school", "byte", "%8.0g", 9, 8)
                        .add("arm", "byte", "%8.0g", 1, 9)
                        .add("pass", "byte", "%8.0g", 1, 9)
                        .bytes());
    }

    @ParameterizedTest
    @MethodSource("nines")
    void aCodeForOneColumnLeavesTheOthersAlone(byte[] file) {
        Map<String, ColumnUse> uses =
                Map.of("school", ColumnUse.IDENTIFIER, "arm", ColumnUse.NUMBER_OR_TEXT, "pass", ColumnUse.NUMBER);
        ReadOptions options = DEFAULTS.withAssignment("arm");
        Table one = read(file, uses, Preparation.none(), options.withMissingTokensIn("Pass", List.of("9")));
        assertThat(Stream.of("school", "arm", "pass").map(name -> show(one.column(name))))
                .containsExactly("9 8", "1 9", "1 ?");
        assertThat(one.warnings()).isEmpty();

        ReadOptions everywhere = options.withMissingTokens(List.of("9"));
        assertThat(said(read(file, uses, Preparation.none(), everywhere), "na-in-design"))
                .hasSize(2)
                .anyMatch(said -> said.contains("'school' too, in 1 row"))
                .anyMatch(said -> said.contains("--na-in arm=9"));
        assertThat(said(
                        read(file, uses, Preparation.none(), everywhere.withMissingTokensIn("arm", List.of("9"))),
                        "na-in-design"))
                .hasSize(1);
        assertThatThrownBy(() -> read(file, uses, Preparation.none(), options.withMissingTokensIn("pas", List.of("9"))))
                .hasMessageContainingAll("--na-in", "Did you mean 'pass'?");
    }
}
