package org.cacekit.io.internal.excel;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Table;
import org.cacekit.io.ReadOptions;
import org.cacekit.io.internal.binary.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExcelTest {
    private static final Object[][] ONE = {{"x", "z"}, {1, 1}};
    private static final Object[][] TWO = {{"x", "z"}, {2, 2}};

    @Test
    void readsEveryKindOfCell() {
        byte[] file = Workbook.column(
                        0.1,
                        true,
                        " 12 ",
                        "<c><f>1/4</f><v>0.25</v></c>",
                        "<c t='inlineStr'><is><t>7</t></is></c>",
                        "<c s='4'><v>3</v></c>",
                        "<c/>",
                        "NA",
                        "<c t='e'><f>NA()</f><v>#N/A</v></c>",
                        "<c t='str'><f>\"\"</f><v></v></c>")
                .bytes();
        assertThat(Samples.numbers(file, "x")).containsExactly(0.1, 1, 12, 0.25, 7, 3, NaN, NaN, NaN, NaN);
    }

    @Test
    void aConditionalFormatDoesNotReplaceTheCellsOwn() {
        String conditional = "<dxfs><dxf><numFmt numFmtId='164' formatCode='yyyy-mm-dd'/></dxf></dxfs></styleSheet>";
        byte[] file =
                Workbook.column("<c s='4'><v>70.5</v></c>").bytes(xml -> xml.replace("</styleSheet>", conditional));
        assertThat(Samples.numbers(file, "x")).containsExactly(70.5);
    }

    @Test
    void identifiersKeepTheirDigits() {
        byte[] file = Workbook.column(9_007_199_254_740_992L, 9_007_199_254_740_993L, "01", 1, "a_x000D_")
                .bytes();
        assertThat(Samples.texts(file, "x")).containsExactly("9007199254740992", "9007199254740993", "01", "1", "a");
    }

    @Test
    void findsTheHeaderBelowATitleAndCountsRowsAsExcelDoes() {
        byte[] file = new Workbook()
                .sheet("Data", new Object[][] {{"Wave 2"}, {}, {"id", " X ", "z"}, {1, 5, 0}, {"<c/>"}, {2, 6, 0}})
                .bytes();
        Table table = Samples.read(file, ColumnUse.NUMBER, "x");
        assertThat(Samples.numbers(table, "x")).containsExactly(5, 6);
        assertThat(table.origin().place(1)).isEqualTo("row 6");
        assertThat(Samples.warnings(table)).containsExactly("title-skipped");
        assertThat(read(file, ReadOptions.defaults().withHeaderLine(3)).warnings())
                .isEmpty();
        assertThatThrownBy(() -> read(file, ReadOptions.defaults().withHeaderLine(2)))
                .isInstanceOf(OptionException.class)
                .hasMessageContaining("is empty");
    }

    @Test
    void neverGuessesTheSheet() {
        byte[] file = new Workbook()
                .sheet("Base", ONE)
                .sheet("Empty")
                .sheet("Follow up", TWO)
                .bytes();
        assertThatThrownBy(() -> Samples.numbers(file, "x"))
                .isInstanceOf(OptionException.class)
                .hasMessage("trial has 2 sheets that are not empty: 'Base', 'Follow up'. Choose one with --sheet.");
        for (String sheet : List.of("Follow up", "FOLLOW UP", "3")) {
            assertThat(Samples.numbers(read(file, ReadOptions.defaults().withSheet(sheet)), "x"))
                    .containsExactly(2);
        }
        assertThatThrownBy(() -> read(file, ReadOptions.defaults().withSheet("End")))
                .isInstanceOf(OptionException.class)
                .hasMessageContaining("no sheet 'End'");
        assertThat(Samples.numbers(
                        new Workbook().sheet("Empty").sheet("Data", TWO).bytes(), "x"))
                .containsExactly(2);
    }

    @Test
    void convertsDatesAndTimes() {
        // 2021-03-04 is day 44,259 from 1900, day 42,797 from 1904, and day 18,690 from 1970.
        assertThat(Samples.numbers(
                        Workbook.column("<c s='1'><v>44259</v></c>", "NA").bytes(), "x"))
                .containsExactly(18_690, NaN);
        byte[] mac = Workbook.column("<c s='1'><v>42797</v></c>")
                .settings("<workbookPr date1904='1'/>")
                .bytes();
        assertThat(Samples.labels(mac, "x")).isEqualTo(Map.of(18_690.0, "2021-03-04"));
        assertThat(Samples.numbers(
                        Workbook.column("<c s='2'><v>44259.212581018517</v></c>")
                                .bytes(),
                        "x"))
                .containsExactly(1_614_834_367);
        assertThat(Samples.numbers(Workbook.column("<c s='3'><v>1.5</v></c>").bytes(), "x"))
                .containsExactly(129_600);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <c t='e'><v>#REF!</v></c>             | row 3, column 'x': the cell holds the error '#REF!'
            <c t='e'><f>1/0</f><v>#DIV/0!</v></c> | row 3, column 'x': the cell holds the error '#DIV/0!'
            <c><f>1+1</f><v/></c>                 | row 3, column 'x': the workbook was saved without working out
            <c s='1'><v>44259</v></c>             | row 3, column 'x': the cell is shown as a date or time, unlike
            <c s='1'><v>60</v></c>                | row 3, column 'x': the cell shows 29 February 1900
            <c t='d'><v>2021-02-30</v></c>        | row 3, column 'x': '2021-02-30' is stored as a date, but is none
            <c t='s'><v>2000000000</v></c>        | refers to text that it does not hold
            <c r='ZZZZZZ3'><v>1</v></c>           | lies past the last column
            <c><v>1</c>                           | not well-formed
            """)
    void refusesACellThatHasNoSoundValue(String cell, String message) {
        assertThatThrownBy(() -> Samples.texts(Workbook.column(1, cell).bytes(), "x"))
                .isInstanceOf(DataException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anErrorMayBeDeclaredMissingOrLeftUnused() {
        byte[] file = Workbook.column(1, "<c t='e'><v>#DIV/0!</v></c>").bytes();
        assertThat(Samples.numbers(read(file, ReadOptions.defaults().withMissingTokens(List.of("#DIV/0!"))), "x"))
                .containsExactly(1, NaN);
        assertThat(Samples.numbers(file, "id")).containsExactly(0, 1);
    }

    @Test
    void refusesTheZerosThatSomeProgramsStoreForFormulas() {
        byte[] file = Workbook.column("<c><f>1+1</f><v>0</v></c>")
                .settings("<calcPr fullCalcOnLoad='1'/>")
                .bytes();
        assertThatThrownBy(() -> Samples.numbers(file, "x")).hasMessageContaining("without working out its formulas");
    }

    @Test
    void readsHiddenRowsAndSaysSo() {
        byte[] file = Workbook.column(4, 5).bytes(xml -> xml.replace("r=\"3\"", "r=\"3\" hidden=\"1\""));
        Table table = read(file, ReadOptions.defaults());
        assertThat(Samples.numbers(table, "x")).containsExactly(4, 5);
        assertThat(Samples.warnings(table)).containsExactly("hidden-rows");
    }

    @Test
    void refusesAPartThatUnpacksOutOfProportion() {
        byte[] file = Workbook.sample().bytes();
        byte[] huge = Samples.withInt(file, Samples.latin(file).indexOf("PK\1\2") + 24, 2_000_000_000);
        assertThatThrownBy(() -> Samples.numbers(huge, "y")).hasMessageContaining("unpacked bytes");
    }

    @ParameterizedTest
    @CsvSource({"trial.csv, a zip archive", "xl/workbook.bin, (.xlsb)", "content.xml, (.ods)"})
    void namesOtherArchives(String part, String kind) {
        assertThatThrownBy(() -> Samples.numbers(Workbook.zip(Map.of(part, "y", "mimetype", "m")), "y"))
                .isInstanceOf(DataException.class)
                .hasMessageContaining(kind + ", which cacekit does not read");
    }

    private static Table read(byte[] file, ReadOptions options) {
        return Samples.read(file, "trial", ColumnUse.NUMBER, options, "x");
    }

    @ParameterizedTest
    @ValueSource(strings = {"hidden", "veryHidden"})
    void hiddenSheetsAndChartsCountOnlyIfNamed(String state) {
        byte[] file = new Workbook()
                .sheet("Lists", ONE)
                .state(state)
                .chart("Figure")
                .sheet("Data", TWO)
                .bytes();
        assertThat(Samples.numbers(file, "x")).containsExactly(2);
        assertThat(Samples.numbers(read(file, ReadOptions.defaults().withSheet("Lists")), "x"))
                .containsExactly(1);
        assertThatThrownBy(() -> read(file, ReadOptions.defaults().withSheet("Figure")))
                .isInstanceOf(OptionException.class)
                .hasMessageContaining("a chart, and no cells, on the sheet 'Figure'");
        byte[] onlyHidden =
                new Workbook().chart("Figure").sheet("Data", TWO).state(state).bytes();
        assertThatThrownBy(() -> Samples.numbers(onlyHidden, "x")).hasMessageContaining("give --sheet one of 'Data'");
    }

    @ParameterizedTest
    @CsvSource({"1, 1900-01-01", "59, 1900-02-28", "61, 1900-03-01", "-1, 1899-12-29", "59.5, 1900-02-28T12:00"})
    void datesBeforeMarch1900AreTheOnesThatExcelShows(String serial, String date) {
        byte[] file = Workbook.column("<c s='1'><v>" + serial + "</v></c>").bytes();
        assertThat(Samples.labels(file, "x").values()).containsExactly(date);
    }

    @Test
    void aChartsValuesAreNoCells() {
        byte[] file = new Workbook()
                .sheet("Data", new Object[][] {{"x", "s"}, {1, "a"}})
                .chart("Figure")
                .bytes();
        assertThat(Samples.numbers(file, "x")).containsExactly(1);
    }

    @Test
    void onlyTheDatesOf1900SkipADay() {
        byte[] mac = Workbook.column("<c s='1'><v>59</v></c>", "<c s='1'><v>60</v></c>")
                .settings("<workbookPr date1904='1'/>")
                .bytes();
        assertThat(Samples.labels(mac, "x").values()).containsExactlyInAnyOrder("1904-02-29", "1904-03-01");
        assertThat(Samples.numbers(Workbook.column("<c s='3'><v>60</v></c>").bytes(), "x"))
                .containsExactly(60 * 86_400);
    }

    @ParameterizedTest
    @CsvSource({
        "2021-03-04, 18690",
        "2021-03-04T00:00:00, 18690",
        "1900-01-01, -25567",
        "1850-01-01, -43829",
        "2021-03-04T05:06:07.000Z, 1614834367",
        "05:06:07, 18367",
        "PT36H, 129600"
    })
    void readsADateInIso8601(String text, double value) {
        for (String settings : List.of("", "<workbookPr date1904='1'/>")) {
            byte[] file = Workbook.column(Workbook.isoDate(text), Workbook.isoDate(""))
                    .settings(settings)
                    .bytes();
            assertThat(Samples.numbers(file, "x")).containsExactly(value, NaN);
        }
    }

    @Test
    void readsStrictOpenXmlWithBothKindsOfDate() {
        byte[] file = Workbook.column("<c s='1' t='d'><v>2021-03-05</v></c>", "<c s='1'><v>44259</v></c>")
                .bytes(xml -> xml.replace(
                        "xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'",
                        "xmlns='http://purl.oclc.org/ooxml/spreadsheetml/main' conformance='strict'"
                                + " xmlns:r='http://purl.oclc.org/ooxml/officeDocument/relationships'"));
        assertThat(Samples.numbers(file, "x")).containsExactly(18_691, 18_690);
    }

    @Test
    void skipsTheQuestionsThatASurveyToolWritesUnderTheNames() {
        Object[][] rows = {{"id", "x", "z"}, {"Respondent", "How old are you?", "Your score"}, {1, "31", 5}, {2, 40, 6}
        };
        Table table = read(new Workbook().sheet("Data", rows).bytes(), ReadOptions.defaults());
        assertThat(Samples.numbers(table, "x")).containsExactly(31, 40);
        assertThat(table.origin().place(0)).isEqualTo("row 3");
        assertThat(Samples.warnings(table)).containsExactly("notes-skipped");
    }
}
