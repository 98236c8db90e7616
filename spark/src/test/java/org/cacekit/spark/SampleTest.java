package org.cacekit.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cacekit.spark.Trials.TRIAL;

import java.util.List;
import java.util.stream.IntStream;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Results;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.io.Preparation;
import org.junit.jupiter.api.Test;

/** Arms, joined ids, shorthand and the look for clusters give on Spark what they give locally. */
class SampleTest {
    private static Results agreed(Table table, Preparation steps, Specification.Builder spec) {
        Results results = Trials.ON_SPARK.with(steps).estimate(Trials.dataset(table, 3), spec.build());
        Trials.assertAgree(results, Trials.LOCAL.estimate(steps.apply(table), spec.build()));
        return results;
    }

    @Test
    void armsJoinedIdsAndShorthand() {
        Column pair = TRIAL.column("pair");
        Table.Builder table = Table.builder();
        TRIAL.columns().forEach(table::add);
        table.text(
                "arm",
                IntStream.range(0, TRIAL.rows())
                        .mapToObj(i -> TRIAL.column("t").text(i).equals("0")
                                ? "none"
                                : "a" + Integer.parseInt(pair.text(i)) % 2)
                        .toArray(String[]::new));

        Results results = agreed(
                table.build(),
                Preparation.none().define("base_size=exp(z)"),
                Trials.model()
                        .treatment("arm")
                        .controlValue("none")
                        .cluster("pair:t")
                        .covariates("spline(x),log(base_*)*w"));

        assertThat(results.analyses()).extracting(Analysis::arm).containsExactly("a0", "a1");
        assertThat(results.analyses().get(0).sample().knots().get("x")).hasSize(4);
    }

    @Test
    void theIttAloneWithAWarningOfClusters() {
        for (Preparation steps : List.of(Preparation.none(), Preparation.none().where("x > -1"))) {
            Analysis analysis = agreed(TRIAL, steps, Trials.model().receipt("").cluster(null))
                    .analysis();
            assertThat(analysis.estimates()).hasSize(1);
            assertThat(analysis.warnings())
                    .extracting(Warning::message)
                    .anyMatch(text -> text.contains("60 groups of 'school'"));
        }
    }
}
