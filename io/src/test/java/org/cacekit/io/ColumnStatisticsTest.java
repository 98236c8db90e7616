package org.cacekit.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cacekit.io.Prepared.csv;
import static org.cacekit.io.Prepared.define;
import static org.cacekit.io.Prepared.defined;
import static org.cacekit.io.Prepared.said;
import static org.cacekit.io.Prepared.show;

import java.util.Map;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.common.Indices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ColumnStatisticsTest {
    private static final byte[] FILE =
            csv("y,g,t", "2.5,01,0", ",01,0", "7,1,0", "1,01,1", "4.25,1,1", "10,1,0", "3,,1", "-2,z,1");

    /** The values are R's, with na.rm = TRUE: over all rows, and by tapply in the groups 01, 1 and z. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "mean(y%s); 3.67857142857143; 1.75; 7.08333333333333; -2",
                "sd(y%s); 3.92830085648332; 1.06066017177982; 2.87590565445623; NaN",
                "sum(y%s); 25.75; 3.5; 21.25; -2",
                "quantile(y, 0.95%s); 9.1; 2.425; 9.7; -2",
                "quantile(y, 0.3%s); 2.2; 1.45; 5.9; -2"
            })
    void agreesWithR(String call, double all, double first, double second, double third) {
        assertThat(values(call.replace("%s", "")))
                .containsExactly(new double[] {all, all, all, all, all, all, all, all}, within(1e-13));
        assertThat(values(call.replace("%s", ", g")))
                .containsExactly(
                        new double[] {first, first, second, first, second, second, Double.NaN, third}, within(1e-13));
    }

    @Test
    void groupsBySeveralColumnsAndByConditions() {
        assertThat(defined(FILE, "sum(y, g, t)")).isEqualTo("2.5 2.5 17 1 4.25 17 ? -2");
        assertThat(defined(FILE, "sum(1, y > 3)")).isEqualTo("4 ? 3 4 3 3 4 4");
        assertThat(defined(FILE, "row_number() * t")).isEqualTo("0 0 0 4 5 0 7 8");
        assertThat(defined(FILE, "row_number(g)")).isEqualTo("1 2 1 3 2 3 ? 1");
    }

    @Test
    void readsAllRowsWhicheverBranchItIsIn() {
        assertThat(defined(FILE, "if(t == 1, mean(if(t == 0, y, NA)), 0)")).isEqualTo("0 0 0 6.5 6.5 0 6.5 6.5");
        assertThat(defined(FILE, "sum(if(t == 0, y, NA), g)")).isEqualTo("2.5 2.5 17 2.5 17 17 ? ?");
    }

    @Test
    void isExactAtTheEndsAndForEqualValuesAndKeepsALargeOffsetOut() {
        assertThat(defined(csv("y", "0.1", "0.1", "0.1"), "y == mean(y) and sd(y) == 0"))
                .isEqualTo("1 1 1");
        assertThat(defined(csv("y", "1000000001", "1000000002", "1000000003"), "sd(y)"))
                .isEqualTo("1 1 1");
        assertThat(defined(FILE, "quantile(y, 1) - quantile(y, 0)")).startsWith("12 ");
    }

    @Test
    void keepsDatesDates() {
        byte[] file = csv("d", "2021-01-01", "2021-01-05");
        assertThat(defined(file, "days(mean(d), d)")).isEqualTo("-2 2");
        assertThatThrownBy(() -> defined(file, "sum(d)")).hasMessageContaining("dates cannot be summed");
    }

    @Test
    void seesTheRowsThatAreLeftAtItsTurn() {
        Preparation none = Preparation.none();
        assertThat(v(none.define("v=sum(y)").where("t == 1"))).isEqualTo("6.25 6.25 6.25 6.25");
        assertThat(v(none.define("v=sum(y)").where("t == 1 and v > 0"))).isEqualTo("25.75 25.75 25.75 25.75");
        // The second filter needs no definition, but must not pass the first.
        assertThat(v(none.define("v=y").where("v > 3").where("row_number(g) == 1")))
                .isEqualTo("7");
        assertThat(v(none.define("v=y").where("v > mean(v)").where("t == 1"))).isEqualTo("4.25");
    }

    @Test
    void warnsWhereTheGroupsLookLikeFurtherValues() {
        byte[] file = csv("a,b", "1,0.5", "2,0.7", "3,0.9");
        assertThat(said(define(file, "mean(a, b)"), "statistic-of-single-rows")).hasSize(1);
        assertThat(define(FILE, "mean(y, t)").warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "quantile(y, 95); from 0 to 1",
                "quantile(y, t); from 0 to 1",
                "mean(); takes 1 or more arguments",
                "mean(y, 'g'); without quotes",
                "mean(y, na.rm = TRUE); always skips"
            })
    void refusesMistakes(String expression, String message) {
        assertThatThrownBy(() -> defined(FILE, expression))
                .isInstanceOf(OptionException.class)
                .hasMessageContaining(message);
    }

    private static double[] values(String expression) {
        return ((NumberColumn) define(FILE, expression).column("v")).get(Indices.range(0, 8));
    }

    private static String v(Preparation steps) {
        return show(Prepared.read(FILE, Map.of("v", ColumnUse.NUMBER), steps, ReadOptions.defaults())
                .column("v"));
    }
}
