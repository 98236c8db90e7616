package org.cacekit.io.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cacekit.io.internal.text.Texts.DEFAULTS;
import static org.cacekit.io.internal.text.Texts.codes;
import static org.cacekit.io.internal.text.Texts.read;
import static org.cacekit.io.internal.text.Texts.show;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cacekit.api.data.Table;
import org.cacekit.io.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DialectsTest {
    private static final String CLEAN = "y,age,city\n1.5,30,Zürich\n-2500.25,,Köln\n3,41,Zürich\n";
    private static final String COLUMNS = "y:NUMBER,age,city";
    private static final String TABLE = "y=1.5 -2500.25 3; age=30 ? 41; city=[Zürich] [Köln] [Zürich]";

    static Stream<String> dialects() {
        return Stream.of(
                CLEAN,
                CLEAN.strip(),
                CLEAN + "\032",
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.replace("\n", "\r\r\n"),
                CLEAN.replace(',', '\t'),
                CLEAN.replace(',', '|'),
                CLEAN.replace(',', ';'),
                CLEAN.replace(',', ';').replace('.', ','),
                CLEAN.replace(',', ';').replace("2500.25", "2.500,25").replace("1.5", "1,5"),
                CLEAN.replace("-2500.25", "\"-2,500.25\""),
                CLEAN.replace("-2500.25", "\"-2500,25\"").replace("1.5", "\"1,5\""),
                CLEAN.replace("-2500.25", "\u22122\u202f500.25"),
                CLEAN.replace("2500.25", "2'500.25"),
                CLEAN.replace("2500.25", "2.50025E+03").replace("1.5", "+.15e1"),
                "sep=;\n" + CLEAN.replace(',', ';'),
                "\n \n" + CLEAN.replace("\n", "\n,,\n\n\"\",\"\",\"\"\n"),
                CLEAN.replace(",", " , ").replace("\n", "\u00a0\n"),
                CLEAN.replace("y,age,city", " Y ,\"AGE\", \"City\" "),
                CLEAN.replace("\n", ",\n"),
                CLEAN.replace("\n", ",\n").replace("city,", "city"),
                CLEAN.replace("city", "city,"),
                CLEAN.replaceAll("[^,\n]+", "\"$0\""),
                CLEAN.replace("\n", ",\"a \"\"b\"\",\r\nc\"\n"),
                CLEAN.replace("\n", ",5'11\"\n"),
                CLEAN.replace("\n", ",x,x\n"),
                CLEAN.replace(',', ';').replace("\n", ";a, b, c, d\n"));
    }

    @ParameterizedTest
    @MethodSource("dialects")
    void givesTheCleanTableWithoutWarnings(String text) {
        Table table = read(text, COLUMNS);
        assertThat(show(table)).isEqualTo(TABLE);
        assertThat(table.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Trial data\n",
                "Trial data,,\n,,\n",
                "Trial data, wave 2\n\n",
                "\"Final\" results; \"draft\n",
                "# exported\n# by: someone\nYear,2024\n",
                "Outcomes,Baseline,Baseline\n"
            })
    void skipsATitleAndSaysSo(String title) {
        Table table = read(title + CLEAN, COLUMNS);
        assertThat(show(table)).isEqualTo(TABLE);
        assertThat(codes(table)).containsExactly("title-skipped");
        int line = (int) title.lines().count() + 1;
        assertThat(table.origin().place(0)).isEqualTo("line " + (line + 1));
        Table confirmed = read(title + CLEAN, COLUMNS, DEFAULTS.withHeaderLine(line));
        assertThat(show(confirmed)).isEqualTo(TABLE);
        assertThat(confirmed.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "Trial data\n", "Trial; wave 2\n", "Trial, wave 2;;\n;;\n"})
    void findsTheHeaderWithoutKnowingAnyName(String title, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), title + "y;weight, kg;x\n1,5;2,5;1\n3,5;4,5;0\n");
        assertThat(Tables.header(file, DEFAULTS)).containsExactly("y", "weight, kg", "x");
    }

    @Test
    void neverSkipsRowsOfDataToReachABetterHeader() {
        assertThatThrownBy(() -> read("yy,x\n1,2\n3,4\ny,x\n5,6\n", "y,x")).hasMessageContaining("no column 'y'");
        assertThatThrownBy(() -> read("yy,x\na,2\nb,4\ny,x\nc,6\n", "y,x")).hasMessageContaining("no column 'y'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsByteOrderMarks(String charset) {
        assertThat(show(read(("\ufeff" + CLEAN).getBytes(Charset.forName(charset)), COLUMNS, DEFAULTS)))
                .isEqualTo(TABLE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16LE", "UTF-16BE", "windows-1252"})
    void readsUnmarkedEncodings(String charset) {
        Table table = read(CLEAN.getBytes(Charset.forName(charset)), COLUMNS, DEFAULTS);
        assertThat(show(table)).isEqualTo(TABLE);
        assertThat(codes(table).contains("encoding-guessed")).isEqualTo(charset.equals("windows-1252"));
    }

    @Test
    void asksForAnEncodingThatItCannotGuess() {
        Charset cyrillic = Charset.forName("windows-1251");
        byte[] bytes = "y,city\n1,Москва\n".getBytes(cyrillic);
        assertThatThrownBy(() -> read(bytes, "city", DEFAULTS))
                .hasMessageContainingAll("line 2", "'city'", "--encoding");
        assertThat(show(read(bytes, "city", DEFAULTS.withEncoding(cyrillic)))).isEqualTo("city=[Москва]");
        assertThat(show(read(bytes, "y", DEFAULTS))).isEqualTo("y=1");
        assertThatThrownBy(() -> read(bytes, "city", DEFAULTS.withEncoding(StandardCharsets.UTF_8)))
                .hasMessageContaining("not valid UTF-8");
    }

    @ParameterizedTest
    @CsvSource({"Shift_JIS,男", "Shift_JIS,A組", "Shift_JIS,北", "EUC-JP,男", "GBK,男", "Big5,女", "EUC-KR,남", "GBK,北京"})
    void asksForAnEastAsianEncodingAndShowsTheReadings(String name, String word) {
        Charset charset = Charset.forName(name);
        byte[] values = ("y,group\n1," + word + "\n").getBytes(charset);
        assertThatThrownBy(() -> read(values, "group", DEFAULTS))
                .hasMessageContainingAll("line 2", "'" + word + "' in " + name, "--encoding");
        assertThat(show(read(values, "group", DEFAULTS.withEncoding(charset)))).isEqualTo("group=[" + word + "]");
        byte[] names = ("y," + word + "\n1,2\n").getBytes(charset);
        assertThatThrownBy(() -> read(names, "y," + word, DEFAULTS))
                .hasMessageContainingAll("line 1", "'" + word + "' in " + name, "--encoding");
        assertThat(show(read(names, "y", DEFAULTS))).isEqualTo("y=1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Öl", "São", "élève", "l’eau", "20 °C", "Sí", "ação", "1–5"})
    void takesShortWesternWordsForWindows1252(String word) {
        byte[] bytes = ("y,group\n1," + word + "\n").getBytes(Charset.forName("windows-1252"));
        assertThat(show(read(bytes, "group", DEFAULTS))).isEqualTo("group=[" + word + "]");
    }

    @Test
    void readsJapaneseAsWindowsAndMailWriteIt() {
        byte[] windows = "y,group\n1,髙橋\n".getBytes(Charset.forName("windows-31j"));
        assertThat(show(read(windows, "group", DEFAULTS.withEncoding(Charset.forName("Shift_JIS")))))
                .isEqualTo("group=[髙橋]");
        assertThat(show(read("y,group\n1,東京\n".getBytes(Charset.forName("ISO-2022-JP")), "group", DEFAULTS)))
                .isEqualTo("group=[東京]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Your score?,\"How old are you,\nin years?\",City\n",
                "Score,Age,City\n\"{\"\"ImportId\"\":\"\"QID1\"\"}\",\"{\"\"ImportId\"\":\"\"QID2\"\"}\",\n",
                "Response,Response,Open-Ended Response\n",
                "points,years,\n"
            })
    void skipsNotesUnderTheHeaderAndSaysSo(String notes) {
        Table table = read(CLEAN.replace("city\n", "city\n" + notes), COLUMNS);
        assertThat(show(table)).isEqualTo(TABLE);
        assertThat(codes(table)).containsExactly("notes-skipped");
        assertThat(table.origin().place(0)).isEqualTo("line " + (notes.lines().count() + 2));
    }

    @Test
    void keepsAFirstRowThatCouldBeAPerson() {
        assertThat(read(CLEAN.replace("city\n", "city\nNA,NA,Bonn\n"), COLUMNS).rows())
                .isEqualTo(4);
        assertThatThrownBy(() -> read(CLEAN.replace("city\n", "city\nrefused,,Bonn\n"), COLUMNS))
                .hasMessageContaining("'refused' is not a number");
    }

    @ParameterizedTest
    @ValueSource(strings = {" ", "\t", ",", ";"})
    void readsRowNamesAsRWritesThem(String delimiter, @TempDir Path folder) throws IOException {
        String quoted = "'y'|'age'|'city'\n'1'|1.5|30|'Zürich'\n'2'|-2500.25|NA|'Köln'\n'7'|3|41|'Zürich'\n"
                .replace("|", delimiter);
        for (String text : List.of(quoted.replace('\'', '"'), quoted.replace("'", ""))) {
            Table table = read(text, COLUMNS);
            assertThat(show(table)).isEqualTo(TABLE);
            assertThat(codes(table)).containsExactly("row-names");
            assertThat(Tables.header(Files.writeString(folder.resolve("a.txt"), text), DEFAULTS))
                    .containsExactly("", "y", "age", "city");
        }
    }

    @Test
    void refusesAStrayByteInUtf8() {
        byte[] bytes = "y,city\n1,Köln?\n".getBytes(StandardCharsets.UTF_8);
        bytes[bytes.length - 2] = (byte) 0xe9;
        assertThatThrownBy(() -> read(bytes, "city", DEFAULTS)).hasMessageContainingAll("line 2", "--encoding");
    }

    @Test
    void readsOneColumnOfDecimalCommas() {
        assertThat(show(read("y\n1,5\n2,25\n", "y"))).isEqualTo("y=1.5 2.25");
    }

    @Test
    void obeysTheDelimiter() {
        assertThat(show(read("y x\n1 \"a b\"\n", "y,x", DEFAULTS.withDelimiter(' '))))
                .isEqualTo("y=1; x=[a b]");
    }

    @Test
    void numbersRowsByTheirTrueLines() {
        Table table = read("y,note\n\n1,\"a\nb\r\nc\"\n,\n2,d\n3,e\n", "y,note");
        assertThat(IntStream.range(0, 3).mapToObj(table.origin()::place)).containsExactly("line 3", "line 7", "line 8");
        assertThat(table.column("note").text(0)).isEqualTo("a\nb\r\nc");
    }

    @Test
    void warnsWhenStrayQuotesSwallowRows() {
        Table table = read("y,note,x\n1,\",2\n3,b,4\n5,\",6\n7,c,8\n", "y,x");
        assertThat(codes(table)).containsExactly("rows-in-quotes");
    }

    @Test
    void readsOneFieldUnderTwoNames() {
        assertThat(show(read("a,b\n01,2\n", "a:IDENTIFIER,A"))).isEqualTo("a=[01]; A=1");
    }

    @Test
    void readsVeryWideFiles() {
        String names = IntStream.range(0, 40_000).mapToObj(i -> "v" + i).collect(Collectors.joining(","));
        String row = names.replace("v", "") + "\n";
        assertThat(show(read(names + "\n" + row + row, "v39999,v7"))).isEqualTo("v39999=39999 39999; v7=7 7");
    }
}
