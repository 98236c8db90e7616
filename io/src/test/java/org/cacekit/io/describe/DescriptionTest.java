package org.cacekit.io.describe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Warning;
import org.cacekit.io.ReadOptions;
import org.cacekit.io.Tables;
import org.cacekit.io.describe.Description.Assignment;
import org.junit.jupiter.api.Test;

class DescriptionTest {
    private static Table read(String text) {
        byte[] bytes = text.getBytes(Charset.forName("Shift_JIS"));
        return Tables.readAll(new ByteArrayInputStream(bytes), "trial.csv", ReadOptions.defaults());
    }

    @Test
    void readsWhatItCanAndSaysWhatItCannot() {
        Table table = read("""
                x,a,a,grade,sex,day,id
                1,0,0,K,男,2021-05-19,9007199254740993
                NA,0,0,1,女,2021-05-21,9007199254740992
                2.5,0,0,1,男,2021-05-21,9007199254740992
                """);
        assertThat(Description.of(table).columns())
                .extracting(c -> c.name(), c -> c.type().name(), c -> c.missing(), c -> c.distinct())
                .containsExactly(
                        tuple("x", "NUMBER", 1, 2),
                        tuple("grade", "TEXT", 0, 2),
                        tuple("day", "DATE", 0, 2),
                        tuple("id", "TEXT", 0, 2));
        assertThat(table.warnings().stream().map(Warning::message).collect(Collectors.joining()))
                .contains("2 columns of trial.csv have the name 'a'", "'K' is not a number", "Shift_JIS");
        assertThatThrownBy(() -> read("x,y\n1,2\n3\n")).hasMessageContaining("line 3: the row has 1 field");
    }

    @Test
    void givesLabelsRangesAndLevels() {
        NumberColumn arm = NumberColumn.of("arm", 2, 1, 2, 2)
                .withLabels(Map.of(1.0, "Treatment", 2.0, "Control"))
                .withLabel("Study arm");
        assertThat(Description.of(Table.builder().add(arm).build()).columns())
                .containsExactly(new ColumnSummary(
                        "arm",
                        "Study arm",
                        ColumnSummary.Type.LABELLED,
                        0,
                        2,
                        new ColumnSummary.Range(1, 1.75, 2),
                        List.of(
                                new ColumnSummary.Level("2", "Control", 3),
                                new ColumnSummary.Level("1", "Treatment", 1))));
    }

    @Test
    void findsTheAssignmentThatIsConstantWithinClusters() {
        String rows = IntStream.range(0, 120)
                .mapToObj(i -> i + "," + i % 2 + ",S" + i / 10 + "," + i % 7 + "," + (i / 10 % 3 == 0 ? "new" : "old"))
                .collect(Collectors.joining("\n"));
        assertThat(Description.of(read("id,female,school,age,arm\n" + rows)).assignments())
                .containsExactly(new Assignment("arm", List.of("school")), new Assignment("female", List.of()));
    }
}
