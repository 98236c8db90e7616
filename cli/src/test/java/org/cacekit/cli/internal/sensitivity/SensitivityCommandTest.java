package org.cacekit.cli.internal.sensitivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cacekit.cli.internal.Invocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SensitivityCommandTest {
    private static List<Map<String, String>> rows(String command, String options) {
        List<String[]> lines = Invocation.example(command, "--covariates pretest,grade --format csv " + options)
                .out()
                .lines()
                .map(line -> line.split(",", -1))
                .toList();
        String[] header = lines.get(0);
        return lines.stream()
                .skip(1)
                .map(cells -> IntStream.range(0, header.length)
                        .boxed()
                        .collect(Collectors.toMap(k -> header[k], k -> cells[k])))
                .toList();
    }

    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }

    @Test
    void estimateGivesZeroAtEachReportedTippingPoint() {
        List<Map<String, String>> points = rows("sensitivity", "--estimators always-takers").stream()
                .filter(row -> row.get("section").startsWith("tipping"))
                .toList();
        assertThat(points).hasSize(8);
        for (Map<String, String> point : points) {
            Map<String, String> refit = rows(
                            "estimate",
                            "--estimators always-takers --delta1 " + point.get("delta1") + " --delta0 "
                                    + point.get("delta0"))
                    .get(0);
            assertThat(number(refit, point.get("section").equals("tipping_estimate") ? "estimate" : "conf_low"))
                    .isCloseTo(0, within(1e-8));
        }
    }

    @Test
    void theGridIsInStandardDeviationsUnlessToldOtherwise() {
        Predicate<Map<String, String>> inGrid = row -> row.get("section").equals("grid");
        assertThat(rows("sensitivity", "--estimators cace-tc").stream()
                        .filter(inGrid)
                        .map(row -> number(row, "delta0_sd")))
                .hasSize(25)
                .startsWith(-0.5, -0.25, 0.0, 0.25, 0.5);
        assertThat(rows("sensitivity", "--estimators cace-tc --grid-units outcome --delta0-grid -3,4").stream()
                        .filter(inGrid)
                        .map(row -> row.get("delta1") + " " + row.get("delta0")))
                .containsExactly("0.0 -3.0", "0.0 4.0");
    }

    @Test
    void everyFormatSaysWhenThereIsNoTippingPoint() {
        for (String format : List.of("table", "markdown", "json", "csv")) {
            assertThat(Invocation.example("sensitivity", "--format " + format).out())
                    .contains("the estimate does not change with it");
        }
    }

    @Test
    void theTableFitsEightyColumnsForEachOutcomeAndSubgroup() {
        String table = Invocation.example(
                        "sensitivity",
                        "--outcome reading_score --by low_income --covariates pretest --select lasso --folds 3")
                .out();
        assertThat(table.lines().filter(line -> line.startsWith("Sensitivity of")))
                .hasSize(4);
        assertThat(table.lines()).allMatch(line -> line.length() <= 80);
    }

    @ParameterizedTest
    @CsvSource({
        "--delta1 2,--delta1-grid",
        "--delta0-grid NaN,finite",
        "--grid-units outcome,needs values",
        "--estimators itt,--estimators",
        "--delta0-grid 1e300,no finite result"
    })
    void wrongOptionsAreRefused(String options, String message) {
        Invocation run = Invocation.example("sensitivity", options);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }
}
