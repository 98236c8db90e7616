package org.cacekit.api.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.cacekit.api.spec.Specification;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class AdjustmentTest {
    /** The expected values are those of R's p.adjust. */
    @Test
    void agreesWithR() {
        List<Analysis> family = DoubleStream.of(.01, .04, .04, .3, .002, .9)
                .mapToObj(p -> analysis(null, p))
                .toList();
        assertThat(adjusted(Adjustment.HOLM.apply(family)))
                .containsExactly(new double[] {.05, .16, .16, .6, .012, .9}, within(1e-15));
        assertThat(adjusted(Adjustment.BH.apply(family)))
                .containsExactly(new double[] {.03, .06, .06, .36, .012, .9}, within(1e-15));
        assertThat(Adjustment.NONE.apply(Adjustment.HOLM.apply(family)).get(0).estimates())
                .isEqualTo(family.get(0).estimates());
    }

    @Test
    void anAnalysisWithNoEstimateIsNoTest() {
        Results one = results(null, analysis(null, .02));
        List<Results> table = Adjustment.HOLM.applyToTable(
                List.of(one, Results.withoutEstimates(one.provenance(), "no controls."), one));
        assertThat(adjusted(table.get(2).analyses())).containsExactly(.04);
        assertThat(table.get(1).analysis().unavailable()).containsExactly(new Unavailable("itt", "no controls"));
    }

    @Test
    void subgroupsAreAdjustedApartOnlyIfOneColumnSplitsEveryRow() {
        Results bySex = results("sex", analysis("0", .01), analysis("1", .1));
        Results byAge = results("age", analysis("0", .2), analysis("1", .3));
        assertThat(adjusted(bySex.withAdjustment(Adjustment.HOLM).analyses())).containsExactly(.02, .1);
        assertThat(adjusted(Adjustment.HOLM
                        .applyToTable(List.of(bySex, bySex))
                        .get(0)
                        .analyses()))
                .containsExactly(.02, .2);
        assertThat(adjusted(Adjustment.HOLM
                        .applyToTable(List.of(bySex, byAge))
                        .get(0)
                        .analyses()))
                .containsExactly(new double[] {.04, .3}, within(1e-15));
    }

    private static double[] adjusted(List<Analysis> analyses) {
        return analyses.stream()
                .mapToDouble(
                        analysis -> Objects.requireNonNull(analysis.get("itt").adjustedPValue()))
                .toArray();
    }

    private static Results results(@Nullable String by, Analysis... analyses) {
        Specification.Builder spec =
                Specification.builder().outcomes(List.of("y")).treatment("t");
        if (by != null) {
            spec.by(by);
        }
        return new Results(new Provenance("1", "data", null, spec.build()), List.of(analyses), List.of());
    }

    private static Analysis analysis(@Nullable String subgroup, double p) {
        Arm arm = new Arm(5, 5, 0, 0);
        return new Analysis(
                "y",
                subgroup,
                "sandwich",
                new Sample(10, 10, arm, arm, 0, 0, 1, Map.of(), List.of()),
                List.of(new Estimate("itt", "", 1, 1, 8L, 1, p, 0, 2, null, null, null)),
                List.of(),
                List.of(),
                List.of());
    }
}
