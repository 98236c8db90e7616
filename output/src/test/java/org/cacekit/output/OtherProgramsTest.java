package org.cacekit.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cacekit.output.Made.analysis;
import static org.cacekit.output.Made.difference;
import static org.cacekit.output.Made.results;
import static org.cacekit.output.Made.spec;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;
import org.cacekit.api.OptionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The limits of the programs that open the output. */
class OtherProgramsTest {
    @TempDir
    Path folder;

    /** pdfLaTeX of TeX Live 2022 stops at each of these, and at none of the label's others. */
    @ParameterizedTest
    @CsvSource({"Ħamrun ħ, Ħ ħ", "Ŧŧ čáđ ŋ, Ŧ ŧ", "Waſſer, ſ", "Điểm đọc, ể ọ", "coŀlegi Ŀ ĸ ŉ, ŀ Ŀ ĸ ŉ"})
    void latexNamesTheCharactersThatPdfLatexLacks(String label, String lacking) {
        assertThat(labelled(label).latex().lines().findFirst().orElseThrow())
                .contains("XeLaTeX")
                .endsWith(": " + lacking);
    }

    @Test
    void aTextTooLongForACellOfExcelIsKeptInPieces() throws IOException {
        String label = "start " + "😀".repeat(20_000) + " end";
        labelled(label).write(folder.resolve("long.xlsx"));
        List<String> texts = texts(folder.resolve("long.xlsx"));
        assertThat(texts)
                .allMatch(text -> text.length() <= 32_767)
                .anyMatch(text -> text.endsWith("in rows 2 to 3 of the sheet 'Long texts'.]"));
        assertThat(String.join("", texts).contains(label)).isTrue();

        labelled("x".repeat(32_767)).write(folder.resolve("fits.xlsx"));
        assertThat(texts(folder.resolve("fits.xlsx"))).anyMatch(text -> text.length() == 32_767);
    }

    @Test
    void wordIsNotPromised() {
        assertThatThrownBy(() -> labelled("y").write(folder.resolve("t.docx"))).isInstanceOf(OptionException.class);
        assertThat(folder).isEmptyDirectory();
    }

    private static Output labelled(String label) {
        return Output.of(
                results(spec("y"), Map.of("y", label), analysis("y", null, null, difference("itt", 3, 0.5, 50.0))));
    }

    private static List<String> texts(Path workbook) throws IOException {
        try (ZipFile zip = new ZipFile(workbook.toFile())) {
            String xml = new String(
                    zip.getInputStream(zip.getEntry("xl/sharedStrings.xml")).readAllBytes(), StandardCharsets.UTF_8);
            return Pattern.compile("<t[^>]*>([^<]*)</t>")
                    .matcher(xml)
                    .results()
                    .map(cell -> cell.group(1).replace("&#x1f600;", "😀").replace("&apos;", "'"))
                    .toList();
        }
    }
}
