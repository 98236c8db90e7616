package org.cacekit.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cacekit.spark.Trials.TRIAL;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Results;
import org.cacekit.api.spec.Specification;
import org.cacekit.io.Preparation;
import org.junit.jupiter.api.Test;

/** Filters and definitions on Spark. */
class PreparedDataTest {
    private static final Specification SPEC = Trials.model()
            .outcome("gain")
            .covariates("z,band")
            .estimators(List.of("itt", "cace-t"))
            .build();

    @Test
    void giveTheLocalResultsAndCounts() {
        Preparation steps = Preparation.none()
                .define("gain=y - x")
                .define("band=if(x > 0, 'high', 'low')")
                .where("x > -1")
                .where("if(x < 1.5, true, NA)");

        Results local = Trials.LOCAL.estimate(steps.apply(TRIAL), SPEC);
        Results results = Trials.ON_SPARK.with(steps).estimate(Trials.dataset(TRIAL, 3), SPEC);

        Trials.assertAgree(results, local);
        assertThat(results.provenance().steps())
                .hasSize(4)
                .isEqualTo(local.provenance().steps());
        assertThat(results.analyses().get(0).sample().dropped()).containsKeys("filter false", "filter missing");
    }

    @Test
    void aDefinedColumnMayNumberCompletedDataSets() {
        int rows = TRIAL.rows();
        Table.Builder stacked = Table.builder()
                .numbers(
                        "copy",
                        IntStream.range(0, 2 * rows)
                                .mapToDouble(row -> Math.floorDiv(row, rows))
                                .toArray());
        TRIAL.columns()
                .forEach(column -> stacked.add(column.pick(
                        IntStream.range(0, 2 * rows).map(row -> row % rows).toArray())));
        Preparation steps = Preparation.none()
                .define("set=copy + 1")
                .define("gain=y + copy * t * x")
                .define("band=x > 0");
        Specification spec = SPEC.toBuilder().imputationColumn("set").build();

        Trials.assertAgree(
                Trials.ON_SPARK.with(steps).estimate(Trials.dataset(stacked.build(), 2), spec),
                Trials.LOCAL.estimate(steps.apply(stacked.build()), spec));
    }

    @Test
    void refuseByNameWhatNeedsOtherRows() {
        Dataset<Row> data = Trials.dataset(TRIAL, 2);
        assertThatThrownBy(() -> Trials.ON_SPARK
                        .with(Preparation.none().define("gain=y / sd(y)"))
                        .estimate(data, SPEC))
                .hasMessageStartingWith("sd() in 'gain=y / sd(y)' does not run on Spark");
        assertThatThrownBy(() -> Trials.ON_SPARK
                        .with(Preparation.none().join("x", TRIAL))
                        .diagnose(data, SPEC))
                .hasMessageStartingWith("--join does not run on Spark");
    }

    @Test
    void refuseWhatIsRefusedLocally() {
        Dataset<Row> data = Trials.dataset(TRIAL, 2);
        Preparation band = Preparation.none().define("band=x > 0");

        assertThatThrownBy(
                        () -> Trials.ON_SPARK.with(band.define("gain=log(x)")).estimate(data, SPEC))
                .isInstanceOf(DataException.class)
                .hasMessageContainingAll("at character 6: in the data, log(-", "has no finite value");
        assertThatThrownBy(
                        () -> Trials.ON_SPARK.with(band.define("gain=y == 'a'")).estimate(data, SPEC))
                .isInstanceOf(OptionException.class)
                .hasMessageContaining("compared with numbers");
    }
}
