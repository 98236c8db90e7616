package org.cacekit.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.result.Warning;
import org.junit.jupiter.api.Test;

class RepeatedRowsTest {
    private static final Preparation NONE = Preparation.none();

    /** Sixty pupils in six sites, in each of two waves. */
    private static String panel(int i) {
        return i % 60 / 10 + "," + i % 10 + "," + (1 + i / 60) + "," + i % 60 / 10 % 2 + "," + i * 1.5;
    }

    @Test
    void namesAnIdThatRestartsInEachSiteAndTheColumnOfWaves() {
        assertThat(warnings("site,pupil,wave,t,y", 120, RepeatedRowsTest::panel, NONE))
                .singleElement()
                .asString()
                .contains("repeated-people", "120 rows have only 60 values of 'site:pupil'", "--where \"wave == 1\"");
        assertThat(warnings("site,pupil,other,t,y", 120, RepeatedRowsTest::panel, NONE))
                .singleElement()
                .asString()
                .contains("--where \"row_number(site, pupil) == 1\"");
    }

    @Test
    void isSilentOnceItsAdviceIsTaken() {
        assertThat(warnings("site,pupil,wave,t,y", 120, RepeatedRowsTest::panel, NONE.where("wave == 2")))
                .isEmpty();
        assertThat(warnings(
                        "site,pupil,wave,t,y",
                        120,
                        RepeatedRowsTest::panel,
                        NONE.where("row_number(site, pupil) == 1")))
                .isEmpty();
    }

    @Test
    void isSilentWhereAnIdIsInBothArmsOrIsNoId() {
        assertThat(warnings("place,pupil,wave,t,y", 60, RepeatedRowsTest::panel, NONE))
                .isEmpty();
        assertThat(warnings("site,child,t,y", 120, i -> i / 10 + "," + i % 2 + "," + i / 10 % 2 + "," + i, NONE))
                .isEmpty();
    }

    @Test
    void noticesAFileThatIsAppendedToItselfButNotValuesThatTie() {
        assertThat(warnings("t,y", 150, i -> i % 50 % 2 + "," + i % 50, NONE))
                .singleElement()
                .asString()
                .contains("repeated-rows", "sets of 3");
        assertThat(warnings("t,y", 400, i -> i % 2 + "," + i / 2 % 2, NONE)).isEmpty();
        assertThat(warnings("t,y", 400, i -> i % 2 + "," + (int) Math.sqrt(i), NONE))
                .isEmpty();
    }

    private static List<Warning> warnings(String header, int rows, IntFunction<String> line, Preparation steps) {
        byte[] file = Prepared.csv(
                header,
                String.join("\n", IntStream.range(0, rows).mapToObj(line).toList()));
        Map<String, ColumnUse> uses = Map.of("y", ColumnUse.NUMBER, "t", ColumnUse.NUMBER_OR_TEXT);
        return Prepared.read(file, uses, steps, ReadOptions.defaults().withAssignment("t"))
                .warnings();
    }
}
