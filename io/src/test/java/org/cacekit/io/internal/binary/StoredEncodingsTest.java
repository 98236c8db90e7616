package org.cacekit.io.internal.binary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Table;
import org.cacekit.io.ReadOptions;
import org.cacekit.io.internal.stata.DtaWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoredEncodingsTest {
    /** A value of the column town that takes twelve bytes. */
    private static final String TOWN = Samples.latin("Besançon-é".getBytes(StandardCharsets.UTF_8));

    @ParameterizedTest
    @CsvSource({
        "windows-31j, 東京",
        "windows-31j, 男",
        "windows-31j, テスト",
        "EUC-JP, 東京",
        "GBK, 北京",
        "GBK, 男",
        "Big5, 臺北",
        "Big5, 男",
        "EUC-KR, 서울",
        "ISO-2022-JP, 東京"
    })
    void asksForAnEncodingThatTheFileDoesNotDeclare(Charset charset, String text) {
        byte[] file = new DtaWriter(114, false)
                .charset(charset)
                .add("s", "str20", "", text)
                .bytes();
        assertThatThrownBy(() -> Samples.texts(file, "s"))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("Name its encoding with --encoding");
        Table told = Samples.read(
                file, "trial", ColumnUse.CATEGORY, ReadOptions.defaults().withEncoding(charset), "s");
        assertThat(told.column("s").text(0)).isEqualTo(text);
        assertThat(told.warnings()).isEmpty();
    }

    @Test
    void aColumnThatIsNotFoundMayHaveAGarbledName() {
        byte[] file = new DtaWriter(114, false)
                .charset(Charset.forName("GBK"))
                .add("成绩", "byte", "", 1)
                .bytes();
        assertThatThrownBy(() -> Samples.numbers(file, "成绩"))
                .isInstanceOf(OptionException.class)
                .hasMessageContaining("name the file's encoding with --encoding");
    }

    @Test
    void aLabelInAnUnknownEncodingIsLeftOut() {
        String label = Samples.latin("学生成绩".getBytes(Charset.forName("GBK")));
        byte[] file = Samples.latin(Samples.latin(DtaWriter.sample(114, false))
                .replace("about it", label)
                .replace("treated", label.substring(2) + " "));
        Table table = Samples.read(file, ColumnUse.NUMBER, "d");
        assertThat(Samples.labels(file, "b")).isEqualTo(Map.of(0.0, "control"));
        assertThat(table.column("d").label()).isEmpty();
        assertThat(Samples.warnings(table)).containsExactly("encoding-unknown");
    }

    /** Each text takes twelve bytes, and some of its characters are only in Microsoft's extension. */
    @ParameterizedTest
    @CsvSource({
        "CP932, windows-31j, 東京①髙橋～",
        "SJIS, windows-31j, 東京①髙橋～",
        "CP936, GBK, 北京市海淀区",
        "CP949, x-windows-949, 똠방각하서울",
        "CP950, x-windows-950, 臺北市碁銹裏"
    })
    void readsTheEncodingThatSpssOrRDeclares(String declared, Charset charset, String text) {
        String raw = Samples.latin(text.getBytes(charset));

        String r = Samples.latin(Samples.fixture("trial-3.rds"))
                .replace("\5UTF-8", (char) declared.length() + declared)
                .replace("\0\0\200\11\0\0\0\14" + TOWN, "\0\0\0\11\0\0\0\14" + raw);
        assertThat(Samples.texts(Samples.latin(r), "town")).startsWith("Zürich", "", text, "Zürich", "Łódź");
        String end = "\347\3\0\0\0\0\0\0";
        String record = "\7\0\0\0\24\0\0\0\1\0\0\0" + (char) declared.length() + "\0\0\0" + declared;
        String spss = Samples.latin(Samples.fixture("plain.sav")).replace(end, record + end);
        for (String other : new String[] {"Zürich", "Łódź", "Ås", "Lieu de résidence"}) {
            String bytes = Samples.latin(other.getBytes(StandardCharsets.UTF_8));
            spss = spss.replace(bytes, "x".repeat(bytes.length()));
        }
        assertThat(Samples.texts(Samples.latin(spss.replace(TOWN, raw)), "town"))
                .element(2)
                .isEqualTo(text);
    }

    @Test
    void leavesOutALastCharacterThatIsCutShort() {
        String cut = Samples.latin(Arrays.copyOf("నేను".getBytes(StandardCharsets.UTF_8), 11)) + " ";
        byte[] spss = Samples.latin(Samples.latin(Samples.fixture("plain.sav")).replace(TOWN, cut));
        Table table = Samples.read(spss, ColumnUse.IDENTIFIER, "town");
        assertThat(table.column("town").text(2)).isEqualTo("నేన");
        assertThat(Samples.warnings(table)).containsExactly("text-cut-short");
        assertThat(Samples.texts(
                        new DtaWriter(118, false).add("s", "str5", "", "東京").bytes(), "s"))
                .containsExactly("東");
    }
}
