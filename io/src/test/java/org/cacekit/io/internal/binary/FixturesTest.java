package org.cacekit.io.internal.binary;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Table;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected values are those in make-fixtures.R. */
class FixturesTest {
    static final List<String> FILES = List.of(
            "trial.dta",
            "trial.sav",
            "plain.sav",
            "trial.zsav",
            "trial.sas7bdat",
            "trial.rds",
            "trial-2.rds",
            "trial-3.rds",
            "native.rds",
            "bzip2.rds",
            "xz.rds");

    @ParameterizedTest
    @FieldSource("FILES")
    void readsOneTableAlikeFromEveryFormat(String name) {
        byte[] file = Samples.fixture(name);
        assertThat(Samples.numbers(file, "y")).containsExactly(1.5, NaN, -100, 151, 3 + 4e-15, 1e-20);
        assertThat(Samples.texts(file, "town")).containsExactly("Zürich", "", "Besançon-é", "Zürich", "Łódź", "Ås");
        assertThat(Samples.numbers(file, "day")).containsExactly(18_690, NaN, -3654, 0, 18_690, 11_016);
        assertThat(Samples.numbers(file, "moment")).startsWith(1_614_834_367, 1_614_834_368);
        assertThat(Samples.labels(file, "day"))
                .containsEntry(11_016.0, "2000-02-29")
                .hasSize(4);
        assertThat(Samples.labels(file, "moment")).containsEntry(1_614_834_367.0, "2021-03-04T05:06:07");
        assertThat(Samples.warnings(Samples.read(file, ColumnUse.NUMBER_OR_TEXT, "y", "town", "day")))
                .containsExactly("date-as-number");
    }

    @ParameterizedTest
    @FieldSource("FILES")
    void readsVariableLabels(String name) {
        Table table = Samples.read(Samples.fixture(name), ColumnUse.NUMBER_OR_TEXT, "y", "town", "day");
        assertThat(table.column("y").label()).contains("Score at follow-up");
        assertThat(table.column("town").label()).contains("Lieu de résidence");
        assertThat(table.column("day").label()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"trial.dta", "trial.sav", "plain.sav", "trial.zsav", "trial.rds", "trial-2.rds"})
    void keepsCodesAndLabelsApart(String name) {
        byte[] file = Samples.fixture(name);
        assertThat(Samples.numbers(file, "arm")).containsExactly(0, 1, 1, 0, NaN, 1);
        assertThat(Samples.labels(file, "arm")).isEqualTo(Map.of(0.0, "control", 1.0, "traité"));
    }
}
