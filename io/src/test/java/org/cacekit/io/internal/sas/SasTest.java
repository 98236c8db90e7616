package org.cacekit.io.internal.sas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.stream.IntStream;
import org.cacekit.api.DataException;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Table;
import org.cacekit.io.Prepared;
import org.cacekit.io.internal.binary.Damage;
import org.cacekit.io.internal.binary.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SasTest {
    @Test
    void namesObservations() {
        Table table = Samples.read(Samples.fixture("trial.sas7bdat"), ColumnUse.NUMBER, "y");
        assertThat(table.origin().place(4)).isEqualTo("observation 5");
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 7})
    void refusesAWrongCount(int count) {
        byte[] file = Samples.fixture("trial.sas7bdat");
        int countAt = Samples.latin(file).indexOf("\367\367\367\367") + 6 * 8;
        assertThat(file[countAt]).isEqualTo((byte) 6);
        assertThatThrownBy(() -> Samples.numbers(Samples.withInt(file, countAt, count), "y"))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("do not hold the observations");
    }

    /** SAS writes .B with the first code, and haven with the second. */
    @ParameterizedTest
    @ValueSource(longs = {0xffff_fc00_0000_0000L, 0xffff_bd00_0000_0000L})
    void aMissingValueKeepsItsLetter(long bits) {
        String file = Samples.latin(new SasWriter().bytes())
                .replace(stored(Double.doubleToLongBits(1.5)), stored(bits))
                .replace(stored(Double.doubleToLongBits(2.5)), stored(0xffff_fe00_0000_0000L));
        assertThat(Prepared.defined(Samples.latin(file), "y == .B")).isEqualTo("0 1 ?");
    }

    @Test
    void numbersOfFourBytesMayHaveLostDigits() {
        // A short number is the first bytes of a double, which on this platform are stored last.
        String whole = Samples.latin(new SasWriter().bytes());
        String start = "\374\377\377\377" + "\0".repeat(8);
        String file = whole.replace(start + "\0\0\0\0\10", start + "\4\0\0\0\4");
        byte[] ids =
                Samples.latin(file.replace(stored(Double.doubleToLongBits(1.5)), stored(Double.doubleToLongBits(3e6))));
        assertThat(Samples.warnings(Samples.read(ids, ColumnUse.IDENTIFIER, "y")))
                .containsExactly("rounded-identifiers");
        byte[] shares =
                Samples.latin(file.replace(stored(Double.doubleToLongBits(1.5)), stored(Double.doubleToLongBits(0.7))));
        assertThat(Samples.warnings(Samples.read(shares, ColumnUse.NUMBER, "y")))
                .containsExactly("short-numbers");
    }

    private static String stored(long bits) {
        return Samples.latin(
                ByteBuffer.allocate(8).putLong(Long.reverseBytes(bits)).array());
    }

    @Test
    void measuresRunLengthRows() throws Damage {
        // Three bytes as they are, five of x, 17 + 256 + 2 spaces, 18 + 1 of y, and four zeros.
        assertThat(RunLengths.expandedLength(Samples.latin("\202abc\302x\141\2\100\1y\362")))
                .isEqualTo(3 + 5 + 275 + 19 + 4);
        assertThat(RunLengths.expandedLength(Samples.latin("\101\0y"))).isEqualTo(RunLengths.MISREAD);
        assertThatThrownBy(() -> RunLengths.expandedLength(Samples.latin("\202ab")))
                .isInstanceOf(Damage.class);
    }

    @Test
    void skipsDeletedObservationsAndChecksTheirCount() {
        Table table = Samples.read(new SasWriter().deleting(1).bytes(), ColumnUse.NUMBER, "y");
        assertThat(Samples.numbers(table, "y")).containsExactly(0.5, 2.5);
        assertThat(table.origin().place(1)).isEqualTo("observation 3");
        byte[] file = new SasWriter().deleting(1).bytes();
        byte[] miscounted = Samples.withInt(file, Samples.latin(file).indexOf("\367\367\367\367") + 7 * 4, 2);
        assertThatThrownBy(() -> Samples.numbers(miscounted, "y")).hasMessageContaining("deleted or moved");
        file[1024 + 16] = 0; // The page no longer says that it has marks.
        assertThatThrownBy(() -> Samples.numbers(file, "y")).hasMessageContaining("announces 2 observations");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ccc", "cdc", "dpc pdc", "cc dd dd pc", "dd cpd", "cd dd"})
    void skipsDeletedObservationsOfACompressedFileAndKeepsTheOthersNumbers(String pages) {
        String all = pages.replace(" ", "");
        double[] kept = IntStream.rangeClosed(1, all.length())
                .filter(n -> all.charAt(n - 1) != 'd')
                .asDoubleStream()
                .toArray();
        Table table = Samples.read(new SasWriter().compressed(pages.split(" ", -1)), ColumnUse.NUMBER, "y");
        assertThat(Samples.numbers(table, "y")).containsExactly(kept);
        for (int row = 0; row < kept.length; row++) {
            assertThat(table.origin().place(row)).isEqualTo("observation " + (int) kept[row]);
        }
    }

    @Test
    void refusesMovedObservations() {
        assertThatThrownBy(() -> Samples.numbers(new SasWriter().compressed("cmc"), "y"))
                .hasMessageContaining("deleted or moved");
    }

    /** SAS counts date-times from 1960, which began 3,653 days before 1970. */
    @ParameterizedTest
    @CsvSource({"TOD, 0", "TIME, 0", "DATETIME, 3653"})
    void aTimeOfDayIsNoDate(String format, int days) {
        assertThat(Samples.numbers(new SasWriter().format(format).bytes(), "y")).startsWith(0.5 - days * 86_400.0);
    }

    @Test
    void sasItselfMayLeaveAnythingBeforeTheFirstObservation() {
        assertThat(Samples.numbers(new SasWriter().bytes(), "y")).containsExactly(0.5, 1.5, 2.5);
        byte[] other = Samples.latin(Samples.latin(new SasWriter().bytes()).replace("9.0401M2", "9.0000M0"));
        assertThatThrownBy(() -> Samples.numbers(other, "y")).hasMessageContaining("unaligned observations");
    }

    @ParameterizedTest
    @CsvSource({
        "136, windows-31j, 東京①",
        "138, windows-31j, 東京①",
        "134, EUC-JP, 東京",
        "125, GBK, 北京",
        "126, GBK, 北京",
        "123, Big5, 臺北",
        "118, Big5, 臺北",
        "140, EUC-KR, 서울",
        "141, x-windows-949, 똠방"
    })
    void readsTheEastAsianEncodingThatTheFileDeclares(int code, String charset, String text) {
        byte[] file = new SasWriter()
                .text(code, text.getBytes(Charset.forName(charset)))
                .bytes();
        assertThat(Samples.texts(file, "s")).containsExactly(text, text, text);
    }
}
