package org.cacekit.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cacekit.spark.Trials.TRIAL;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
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
