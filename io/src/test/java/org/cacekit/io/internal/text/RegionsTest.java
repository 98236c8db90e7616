package org.cacekit.io.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cacekit.io.internal.text.Texts.outcome;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cacekit.io.ReadOptions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Regions that start inside quotes, at blank lines or past a fault change neither the rows nor their lines. */
class RegionsTest {
    @TempDir
    Path folder;

    private final List<String> values = new ArrayList<>();
    private final List<String> lines = new ArrayList<>();
    private int line = 2;

    private String rows(String end) {
        StringBuilder text = new StringBuilder("n,note" + end);
        for (int row = 0; row < 300; row++) {
            // Read from its second line on, the note looks like rows, and its closing quote like an opening one.
            boolean spans = row % 3 == 0;
            boolean blank = row % 7 == 0;
            text.append(row + "," + (spans ? "\"a" + end + "-1;b" + end + "\"" : "c") + end + (blank ? end : ""));
            values.add(String.valueOf(row));
            lines.add("line " + line);
            line += 1 + (spans ? 2 : 0) + (blank ? 1 : 0);
        }
        return text.toString();
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void everyRowKeepsItsLine(String end) throws IOException {
        Path file = Files.writeString(folder.resolve("f.csv"), rows(end));
        for (int chunk = 1; chunk < 60; chunk++) {
            assertThat(outcome(file, "n:NUMBER", ReadOptions.defaults().withThreads(1 + chunk % 3), chunk))
                    .as("chunks of %d", chunk)
                    .startsWith("n=" + String.join(" ", values) + "[")
                    .endsWith(lines.toString());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,\"a\"b", "1,a\0", "1", "1,a,b"})
    void theFirstFaultIsNamedByItsLine(String fault) throws IOException {
        String sound = rows("\n");
        Path file = Files.writeString(folder.resolve("f.csv"), sound + fault + "\n" + "2,c\n".repeat(200) + fault);
        for (int chunk = 1; chunk < 60; chunk++) {
            assertThat(outcome(file, "n:NUMBER", ReadOptions.defaults().withThreads(1 + chunk % 3), chunk))
                    .as("chunks of %d", chunk)
                    .startsWith("refused")
                    .contains("line " + line + ":");
        }
    }
}
