package org.cacekit.api.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.cacekit.api.DataException;
import org.junit.jupiter.api.Test;

class TableTest {
    private final Table table = Table.builder()
            .numbers("y", 1, Double.NaN)
            .numbers("Y", 3, 4)
            .text("Home  Town", "a", "")
            .build();

    @Test
    void findsAColumnExactlyAndThenUpToCaseAndSpacing() {
        assertThat(table.column("Y").text(0)).isEqualTo("3");
        assertThat(table.column("home town").text(0)).isEqualTo("a");
        assertThatThrownBy(() -> table.column(" y"))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("columns 1 and 2");
    }

    @Test
    void knowsWhichColumnsHaveGaps() {
        assertThat(table.columns()).extracting(Column::hasMissing).containsExactly(true, false, true);
        assertThat(NumberColumn.of("x", Double.NEGATIVE_INFINITY).hasMissing()).isFalse();
    }

    @Test
    void refusesColumnsOfDifferentLengths() {
        assertThatThrownBy(
                        () -> Table.builder().numbers("a", 1).numbers("b", 1, 2).build())
                .hasMessageContainingAll("'b' has 2", "'a' has 1");
    }

    @Test
    void aColumnKeepsItsLabelAndItsValueLabels() {
        NumberColumn arm = NumberColumn.of("t", 0, 1).withLabel(" Arm ").withLabels(Map.of(1.0, "treated"));
        assertThat(arm.label()).contains("Arm");
        assertThat(arm.withLabel(" ").label()).isEmpty();
        assertThat(arm.withLabel("Group").labels()).isEqualTo(Map.of(1.0, "treated"));
        assertThat(TextColumn.of("s", "a").label()).isEmpty();
        assertThat(TextColumn.of("s", "a").withLabel("Site").label()).contains("Site");
    }
}
