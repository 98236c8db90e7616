package org.cacekit.io.internal.excel;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.cacekit.api.DataException;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Table;
import org.cacekit.io.internal.binary.Samples;
import org.junit.jupiter.api.Test;

class MergedCellsTest {
    private static final String NONE = "<c/>";

    @Test
    void aRangesValueHoldsForAllItsCells() {
        Object[][] rows = {
            {"y", "school", "t", "r"}, {1, "a", 1, 0}, {2, NONE, NONE, 1}, {3}, {4, "b", 0}, {5, "unseen", 9, 9}, {6}
        };
        byte[] file = new Workbook()
                .sheet("Data", rows)
                .merge("C5:D6", "B2:B4", "C2:C4", "B5:B6", "B2:B4")
                .bytes();
        assertThat(Samples.texts(file, "school")).containsExactly("a", "a", "a", "b", "b", "");
        assertThat(Samples.numbers(file, "t")).containsExactly(1, 1, 1, 0, 0, NaN);
        assertThat(Samples.numbers(file, "r")).containsExactly(0, 1, NaN, 0, 0, NaN);
        assertThat(Samples.warnings(Samples.read(file, ColumnUse.NUMBER, "t"))).containsExactly("merged-cells");
        assertThat(Samples.read(file, ColumnUse.NUMBER, "y").warnings()).isEmpty();
    }

    @Test
    void aRangeReachesPastTheFirstRowsAndOnlyOnItsOwnSheet() {
        Object[][] rows = IntStream.range(0, 301)
                .mapToObj(i -> i == 0 ? new Object[] {"y", "t"} : i == 1 ? new Object[] {i, 7} : new Object[] {i})
                .toArray(Object[][]::new);
        byte[] file = new Workbook()
                .sheet("Old", rows)
                .merge("A2:A9")
                .state("hidden")
                .sheet("Data", rows)
                .merge("B2:B301")
                .bytes();
        assertThat(Samples.numbers(file, "t")).hasSize(300).containsOnly(7);
        assertThat(Samples.numbers(file, "y")).startsWith(1, 2, 3);
    }

    @Test
    void aPersonWhoTakesTwoRowsIsReadOnce() {
        byte[] file = new Workbook()
                .sheet("Data", new Object[][] {{"id", "y"}, {1, 5}, {NONE, NONE}, {2, 6}, {2, 6}})
                .merge("A2:A3", "B2:B3", "A4:A5", "B4:B5")
                .bytes();
        assertThat(Samples.numbers(file, "y")).containsExactly(5, 6);
    }

    @Test
    void aMergedTitleIsNoHeaderAndAMergedNameIsNoValue() {
        Object[][] rows = {{"Wave 2"}, {"id", "t", "Scores"}, {NONE, NONE, "pre", "post"}, {1, 0, 5, 6}, {2, 1, 7, 8}};
        byte[] file = new Workbook()
                .sheet("Data", rows)
                .merge("A1:D1", "A2:A3", "B2:B3", "C2:D2")
                .bytes();
        Table both = Samples.read(file, ColumnUse.NUMBER, "t", "post");
        assertThat(Samples.numbers(both, "t")).containsExactly(0, 1);
        assertThat(Samples.numbers(both, "post")).containsExactly(6, 8);
        Table upper = Samples.read(file, ColumnUse.NUMBER, "id", "t");
        assertThat(Samples.numbers(upper, "t")).containsExactly(0, 1);
        assertThat(Samples.warnings(upper)).containsExactly("title-skipped", "header-rows-skipped");
    }

    @Test
    void aCaptionBesideTheTableHidesNoRow() {
        byte[] file = new Workbook()
                .sheet("Data", new Object[][] {{"Wave 2", "y", "s"}, {NONE, 5, "a"}, {NONE, 6, "b"}})
                .merge("A1:A3")
                .bytes();
        assertThat(Samples.numbers(file, "y")).containsExactly(5, 6);
    }

    @Test
    void refusesRangesThatOverlap() {
        assertThatThrownBy(() -> Samples.numbers(
                        Workbook.column(1, 2, 3).merge("B2:B3", "A3:B4").bytes(), "x"))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("two merged ranges overlap in row 3");
    }
}
