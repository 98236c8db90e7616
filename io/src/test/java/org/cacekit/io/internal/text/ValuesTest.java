package org.cacekit.io.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cacekit.io.internal.text.Texts.DEFAULTS;
import static org.cacekit.io.internal.text.Texts.codes;
import static org.cacekit.io.internal.text.Texts.read;
import static org.cacekit.io.internal.text.Texts.show;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cacekit.api.DataException;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.DateOrder;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.io.ReadOptions;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValuesTest {
    /** Reads a column x, given as values between bars, from a file with tabs. */
    private static Table column(String values, ColumnUse use, ReadOptions options) {
        return read("x\tother\n" + values.replace("|", "\t1\n") + "\t1\n", "x:" + use, options);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            NUMBER;         1|NA|n/a|.|NaN|#N/A||.b|2;  1 ? ? ? ? ? ? ? 2;
            NUMBER;         TRUE|no|NA|Yes|false;       1 0 ? 1 0;               words-as-numbers
            NUMBER;         1.234|0.5;                  1.234 0.5;
            NUMBER;         1,234|0,125;                1.234 0.125;
            NUMBER;         1,234|0.5;                  1234 0.5;                thousands-separator
            NUMBER;         1.234|1.234.567;            1234 1234567;            thousands-separator
            NUMBER;         1,23,456.5|1 000;           123456.5 1000;
            NUMBER;         0.5|-0.0|-0|007|5.;         0.5 0 0 7 5;
            NUMBER;         －１．５|２|3;               -1.5 2 3;
            NUMBER;         1|NULL|null|\\N|2;          1 ? ? ? 2;
            NUMBER;         $1,200.50|-$5|$-6|($7)|$ (8)|9; 1200.5 -5 -6 -7 -8 9; unit-dropped
            NUMBER;         1.200,50 €|7 €;             1200.5 7;                unit-dropped
            NUMBER_OR_TEXT; Rs 54|Rs. 1,20,000|Rs7;     54 120000 7;             unit-dropped
            NUMBER_OR_TEXT; USD 5|7.5 USD;              5 7.5;                   unit-dropped
            NUMBER_OR_TEXT; 12%|-0.5 %|0|NA;            12 -0.5 0 ?;             unit-dropped
            NUMBER_OR_TEXT; R1|TOP 10|rs12|ABC 1|KES1;  [R1] [TOP 10] [rs12] [ABC 1] [KES1];
            NUMBER_OR_TEXT; 1.2.10|3-1-12;              [1.2.10] [3-1-12];
            NUMBER_OR_TEXT; wild|null;                  [wild] ?;                read-as-missing
            NUMBER_OR_TEXT; 2021-05-19|NA|1969/12/31;   18766 ? -1;              date-as-number
            NUMBER_OR_TEXT; 19/05/2021|1.6.2021;        18766 18779;             date-as-number
            NUMBER_OR_TEXT; 5/19/21|6/1/21;             18766 18779;             date-as-number
            NUMBER;         19may2021|19-May-21|May 19, 2021|Wed, 19th May 2021|2021年5月19日; 18766 18766 18766 18766 18766; date-as-number
            NUMBER;         2021-05-19 00:00:00;        18766;                   date-as-number
            NUMBER;         1970-01-02T01:00:30Z|1970-01-01 1:00 PM|1970-01-01T02:00+01:00|1970-01-02; 90030 46800 3600 86400; date-as-number
            CATEGORY;       2021-05-19|$5;              [2021-05-19] [$5];
            ANY;            01|K|2.50;                  [01] [K] [2.50];             read-as-text
            ANY;            01/02/2021;                 [01/02/2021];            read-as-text
            NUMBER_OR_TEXT; yes|no|NA;                  [yes] [no] ?;
            NUMBER_OR_TEXT; New York|new  york|Rome;    [New York] [New York] [Rome]; values-merged
            NUMBER_OR_TEXT; EU|NA|AS;                   [EU] ? [AS];             read-as-missing
            NUMBER_OR_TEXT; 2024-01-02|1-5;             [2024-01-02] [1-5];
            CATEGORY;       1|1.0|02;                   1 1 2;                   spellings-merged
            CATEGORY;       1|K|2|k;                    [1] [K] [2] [K];         values-merged
            CATEGORY;       9007199254740993|9007199254740992; [9007199254740993] [9007199254740992];
            CATEGORY;       North|North.;               [North] [North.];        similar-values
            IDENTIFIER;     S1|S2|Total;                [S1] [S2] [Total];       total-row
            IDENTIFIER;     7|NA|-3| 12;                7 ? -3 12;
            IDENTIFIER;     1|01|1;                     [1] [01] [1];            similar-values
            IDENTIFIER;     1|1.0;                      [1] [1.0];               similar-values
            IDENTIFIER;     aB|Ab| aB;                  [aB] [Ab] [aB];          similar-values
            IDENTIFIER;     Phrae|Nan;                  [Phrae] ?;               read-as-missing
            IDENTIFIER;     1.23457E+15|5;              [1.23457E+15] [5];       rounded-identifiers
            IDENTIFIER;     9007199254740993|9007199254740992; [9007199254740993] [9007199254740992];
            """)
    void typesByUseAndContent(ColumnUse use, String values, String expected, @Nullable String warning) {
        Table table = column(values, use, DEFAULTS);
        assertThat(show(table)).isEqualTo("x=" + expected);
        assertThat(codes(table)).isEqualTo(Stream.ofNullable(warning).toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            NUMBER_OR_TEXT; 1|2|refused|4; 4; 'refused' is not a number
            NUMBER_OR_TEXT; 1.5|Inf;       3; 'Inf' is not a number
            NUMBER_OR_TEXT; -Inf|NA;       2; '-Inf' is not a number
            NUMBER_OR_TEXT; (3.5)|(2);     2; '(3.5)' is not a number
            NUMBER_OR_TEXT; 12%|0.15;      3; a number has no percent sign, unlike '12%' (line 2)
            NUMBER_OR_TEXT; $5|€7.50;      3; '€7.50' and '$5' (line 2) are in different units
            NUMBER_OR_TEXT; $5|free;       3; 'free' is not a number
            NUMBER;         $1.200|$950;   2; '$1.200' is 1.2 if the decimal mark is a point and 1200 if
            NUMBER_OR_TEXT; 01/02/2021|03/04/2021;  2; '01/02/2021' is 2021-02-01 or 2021-01-02, and the other dates do not
            NUMBER_OR_TEXT; 21-05-19|21-06-30;      2; '21-05-19' is 2019-05-21 or 2021-05-19
            NUMBER_OR_TEXT; 13/02/2021|02/13/2021;  3; '02/13/2021' has the month first, but '13/02/2021' (line 2)
            NUMBER_OR_TEXT; 2021-02-28|2021-02-30;  3; '2021-02-30' is not a date
            NUMBER_OR_TEXT; 2021-02-27|2021-02-28|unknown; 4; 'unknown' is not a date
            NUMBER_OR_TEXT; 2021-02-27|44254;       2; '2021-02-27' is not a number
            NUMBER_OR_TEXT; 13/02/45|14/02/55;      2; years of two digits
            NUMBER_OR_TEXT; １．５|٢;       3; '٢' is not a number
            NUMBER;         0.5|1e999;     3; '1e999' is not a number
            NUMBER;         0.5|1.5d;      3; '1.5d' is not a number
            NUMBER;         0.5|1.2.3;     3; '1.2.3' is not a number
            NUMBER;         0.5|1.2345678.9; 3; '1.2345678.9' is not a number
            NUMBER;         0.5|-.;        3; '-.' is not a number
            NUMBER;         1|0x10;        3; '0x10' is not a number
            NUMBER;         1|1 2;         3; '1 2' is not a number
            NUMBER;         1|1,23,4;      3; '1,23,4' is not a number
            NUMBER;         yes|maybe;     3; 'maybe' is not a number
            NUMBER;         3|no;          3; 'no' is not a number
            NUMBER;         1.5|2.5|3,5;   4; '3,5' and '1.5' (line 2) need different decimal marks
            NUMBER;         12|1,234;      3; '1,234' is 1234 if the decimal mark is a point and 1.234 if it is a comma
            NUMBER;         12|1.234;      3; '1.234' is 1.234 if the decimal mark is a point and 1234 if it is a comma
            """)
    void refusesWithLineColumnAndValue(ColumnUse use, String values, int line, String problem) {
        assertThatThrownBy(() -> column(values, use, DEFAULTS))
                .isInstanceOf(DataException.class)
                .hasMessageStartingWith("trial.csv, line " + line + ", column 'x': " + problem);
    }

    @Test
    void optionsSettleWhatIsAmbiguous() {
        assertThat(show(column("1,234", ColumnUse.NUMBER, DEFAULTS.withDecimal(','))))
                .isEqualTo("x=1.234");
        assertThat(show(column("1,234", ColumnUse.NUMBER, DEFAULTS.withDecimal('.'))))
                .isEqualTo("x=1234");
        assertThat(show(column("1.234", ColumnUse.NUMBER, DEFAULTS.withThousands('.'))))
                .isEqualTo("x=1234");
        assertThatThrownBy(() -> column("1,5|2,5", ColumnUse.NUMBER_OR_TEXT, DEFAULTS.withDecimal('.')))
                .hasMessageContainingAll("'1,5'", "--decimal");
    }

    @Test
    void theOrderOfDatesCanBeGiven() {
        Map.of(DateOrder.DMY, 12084, DateOrder.MDY, 12054, DateOrder.YMD, 11356)
                .forEach((order, days) -> assertThat(
                                show(column("01/02/03", ColumnUse.NUMBER, DEFAULTS.withDateOrder(order))))
                        .isEqualTo("x=" + days));
    }

    @Test
    void aMissingCodeNeverTakesADate() {
        ReadOptions options = DEFAULTS.withMissingTokens(List.of("-99", "9999-12-31"));
        assertThat(show(column("1969-09-24|-99.0|9999-12-31", ColumnUse.NUMBER, options)))
                .isEqualTo("x=-99 ? ?");
    }

    @Test
    void moneyHasThousandsBeforeThreeDecimals() {
        Table table = column("$1,200|$950", ColumnUse.NUMBER, DEFAULTS);
        assertThat(show(table)).isEqualTo("x=1200 950");
        assertThat(codes(table)).containsExactly("thousands-separator", "unit-dropped");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            -99|-99;     --na-in x=-99.
            999|998;     --na-in x=998,999.
            -99.9;       --na-in x=-99.9.
            -9|5000;     --na-in x=-9.
            99|60;
            -99|-70|80;
            -123;
            """)
    void warnsOfCodesFarFromTheOtherValues(String more, @Nullable String remedy) {
        Table table = column("0|1|2|3|4|5|6|7|8|9|10|11|" + more, ColumnUse.NUMBER, DEFAULTS);
        assertThat(table.warnings()).hasSize(remedy == null ? 0 : 1).allSatisfy(warning -> {
            assertThat(warning.code()).isEqualTo("possible-missing-code");
            assertThat(warning.message()).endsWith(remedy);
        });
    }

    @Test
    void warnsOfMeasuresThatAreReadAsCategories() {
        String weights = IntStream.range(60, 70).mapToObj(i -> i + " kg").collect(Collectors.joining("|"));
        assertThat(codes(column(weights, ColumnUse.NUMBER_OR_TEXT, DEFAULTS))).containsExactly("numbers-as-categories");
    }

    @Test
    void showsTheDefinitionForAnOutcomeInWords() {
        assertThatThrownBy(() -> column("pass|fail", ColumnUse.NUMBER, DEFAULTS))
                .hasMessageContainingAll("'pass', 'fail'", "--define \"x=x == 'pass'\"");
    }

    @Test
    void otherColumnsSettleWhatIsAmbiguous() {
        assertThat(show(read("a;b\n1.234;0,5\n", "a,b"))).isEqualTo("a=1234; b=0.5");
        assertThat(show(read("a;b\n1.234;0.5\n", "a,b"))).isEqualTo("a=1.234; b=0.5");
        assertThatThrownBy(() -> read("a;b;c\n1.234;0.5;0,5\n", "a,b,c")).hasMessageContaining("--decimal");
    }

    @Test
    void commasBetweenFieldsImplyDecimalPoints() {
        assertThat(show(read("a,b\n1.234,5\n", "a,b"))).isEqualTo("a=1.234; b=5");
        assertThatThrownBy(() -> read("a,b\n\"1,234\",5\n", "a,b")).hasMessageContaining("--decimal");
    }

    @Test
    void extraMissingTokensMatchWordsAndNumbers() {
        ReadOptions options = DEFAULTS.withMissingTokens(List.of("-99", "Refused", "9.999"));
        assertThat(show(column("0.5|-99|-99.0|REFUSED|9.999", ColumnUse.NUMBER, options)))
                .isEqualTo("x=0.5 ? ? ? ?");
        assertThat(show(column("a|-99|b", ColumnUse.NUMBER_OR_TEXT, options))).isEqualTo("x=[a] ? [b]");
        assertThat(show(column("a|-99|7", ColumnUse.IDENTIFIER, options))).isEqualTo("x=[a] ? [7]");
    }

    @Test
    void roundsEveryNumberAsTheJdkDoes() {
        Random random = new Random(1);
        List<String> numbers = new ArrayList<>(
                List.of("0.5", "9007199254740993", "4.9e-324", "1.7976931348623157e308", "0.000000000000000000000001"));
        while (numbers.size() < 50_000) {
            numbers.add((random.nextBoolean() ? "-" : "") + digits(random, 12) + "." + digits(random, 20)
                    + (random.nextInt(5) == 0 ? "e" + (random.nextInt(80) - 40) : ""));
        }
        while (numbers.size() < 100_000) {
            String digits = digits(random, 17);
            int point = random.nextInt(digits.length() + 2);
            numbers.add((random.nextBoolean() ? "-" : "")
                    + (point > digits.length() ? digits : digits.substring(0, point) + "." + digits.substring(point)));
        }
        double[] expected = numbers.stream()
                .mapToDouble(text -> Double.parseDouble(text) + 0.0)
                .toArray();
        int[] rows = IntStream.range(0, expected.length).toArray();
        String points = String.join("|", numbers);
        for (String values : List.of(points, points.replace('.', ','))) {
            NumberColumn read =
                    (NumberColumn) column(values, ColumnUse.NUMBER, DEFAULTS).column("x");
            assertThat(read.get(rows)).isEqualTo(expected);
        }
    }

    private static String digits(Random random, int most) {
        return random.ints(1 + random.nextInt(most), 0, 10)
                .mapToObj(Integer::toString)
                .collect(Collectors.joining());
    }
}
