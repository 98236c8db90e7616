package org.cacekit.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cacekit.spark.Trials.LOCAL;
import static org.cacekit.spark.Trials.ON_SPARK;
import static org.cacekit.spark.Trials.TRIAL;
import static org.cacekit.spark.Trials.assertAgree;
import static org.cacekit.spark.Trials.assertAlike;
import static org.cacekit.spark.Trials.dataset;
import static org.cacekit.spark.Trials.model;

import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.spec.Missing;
import org.cacekit.api.spec.Specification;
import org.cacekit.diagnostics.Diagnostics;
import org.cacekit.diagnostics.ImputedValues;
import org.junit.jupiter.api.Test;

/** Censored times, doses and stacked data sets give on Spark what they give in one process. */
class GapsTimesAndDosesTest {
    private static final List<String> FEW = List.of("itt", "cace-t", "dose-effect");

    @Test
    void censoredTimesAndDosesAgree() {
        Table table = copies(
                1,
                Map.of(
                        "ended",
                        row -> row % 3 == 0 ? 0 : 1,
                        "hours",
                        row -> row % 50 == 0 ? Double.NaN : value("r", row) * (1 + row % 4)));
        Specification spec = model().event("ended")
                .horizon(53)
                .dose("hours")
                .weights("w")
                .estimators(FEW)
                .build();
        Analysis found = ON_SPARK.estimate(dataset(table, 3), spec).analysis();
        Analysis local = LOCAL.estimate(table, spec).analysis();
        assertAlike(found.withCovariance(local.covariance()), local);
        // The ITT keeps people who lack the dose, and Spark cannot match them with the others.
        assertThat(found.covariance().matrix().get(0).get(1)).isNull();
    }

    @Test
    void stackedSetsArePooledAndDiagnosed() {
        IntToDoubleFunction set = row -> Math.floorDiv(row, TRIAL.rows());
        Table table = copies(
                3,
                Map.of(
                        "set",
                        set,
                        "z",
                        row -> row >= TRIAL.rows() && Double.isNaN(value("z", row)) ? row % 7 / 7.0 : value("z", row)));
        Specification spec = model().covariates("x,z")
                .imputationColumn("set")
                .estimators(FEW.subList(0, 2))
                .checks(false)
                .build();
        assertAgree(ON_SPARK.estimate(dataset(table, 2), spec), LOCAL.estimate(table, spec));
        List<ImputedValues> local =
                new Diagnostics(LOCAL).diagnose(table, spec).analysis().imputed();
        assertThat(local).hasSize(2);
        assertAlike(ON_SPARK.diagnose(dataset(table, 2), spec).analysis().imputed(), local);
    }

    @Test
    void drawingSetsIsRefusedByName() {
        assertThatThrownBy(() -> ON_SPARK.estimate(
                        dataset(TRIAL, 1), model().missing(Missing.IMPUTE).build()))
                .isInstanceOf(OptionException.class)
                .hasMessageContainingAll("--missing impute", "Spark", "--imputation-column");
    }

    private static double value(String column, int row) {
        return ((NumberColumn) TRIAL.column(column)).get(row % TRIAL.rows());
    }

    /** Returns the trial several times over, with some columns added or replaced. */
    private static Table copies(int count, Map<String, IntToDoubleFunction> changed) {
        int[] rows = IntStream.range(0, count * TRIAL.rows())
                .map(row -> row % TRIAL.rows())
                .toArray();
        Table.Builder table = Table.builder();
        TRIAL.columns().stream()
                .filter(column -> !changed.containsKey(column.name()))
                .forEach(column -> table.add(column.pick(rows)));
        changed.forEach((name, value) -> table.numbers(
                name, IntStream.range(0, rows.length).mapToDouble(value).toArray()));
        return table.build();
    }
}
