package org.cacekit.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cacekit.estimators.Fixtures.CLUSTERED;
import static org.cacekit.estimators.Fixtures.TRIAL;
import static org.cacekit.estimators.Fixtures.analyse;
import static org.cacekit.estimators.Fixtures.number;
import static org.cacekit.estimators.Fixtures.results;

import java.util.Comparator;
import java.util.List;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Results;
import org.cacekit.api.result.SubgroupTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Several outcomes, and subgroups. */
class SeveralAnalysesTest {
    private static final String DESIGN = " --treatment t --receipt r --cluster cluster --covariates x1";

    @Test
    void eachOutcomeHasItsOwnSampleAndAnAdjustedP() {
        List<String> outcomes = List.of("y", "y_gaps", "x2");
        List<Analysis> together = results(TRIAL, "--outcome " + String.join(",", outcomes) + DESIGN)
                .analyses();
        for (int i = 0; i < outcomes.size(); i++) {
            Fixtures.assertSame(together.get(i), analyse(TRIAL, "--outcome " + outcomes.get(i) + DESIGN), 0);
        }
        List<Estimate> byP = together.stream()
                .map(a -> a.get("cace-t"))
                .sorted(Comparator.comparing(Estimate::pValue))
                .toList();
        double last = byP.get(2).pValue();
        double middle = Math.min(last, byP.get(1).pValue() * 3 / 2);
        assertThat(byP.stream().mapToDouble(Estimate::adjustedPValue).toArray())
                .containsExactly(new double[] {Math.min(middle, 3 * byP.get(0).pValue()), middle, last}, within(1e-15));
        assertThat(analyse(TRIAL, "--outcome y" + DESIGN).get("itt").adjustedPValue())
                .isNull();
    }

    @Test
    void eachSubgroupIsRefittedInFull() {
        String options = "--outcome y --block site" + DESIGN;
        List<Analysis> subgroups = results(TRIAL, options + " --by kind_gaps").analyses();
        assertThat(subgroups).extracting(Analysis::subgroup).containsExactly("a", "b", "c");
        for (Analysis subgroup : subgroups) {
            Fixtures.assertSame(
                    subgroup,
                    analyse(
                            Fixtures.where(
                                    row -> Fixtures.text("kind_gaps", row).equals(subgroup.subgroup())),
                            options),
                    1e-10);
            assertThat(Fixtures.warning(subgroup, "missing-subgroup")).contains("'kind_gaps'");
        }
    }

    /** The expected values are those of R 4.2.2 and sandwich 3.0: lm(y ~ t * kind) with vcovCL(type = "HC0", cadjust = FALSE). */
    @ParameterizedTest
    @CsvSource({"' --cluster cluster',1.55053209456,29,0.482290901402", "'',1.83718342449,114,0.405240380576"})
    void testOfEqualEffectsAllowsForSharedUnits(String design, double wald, long df, double p) {
        SubgroupTest test = results(TRIAL, Fixtures.BASIC + design + " --by kind --estimators itt --variance sandwich")
                .subgroupTests()
                .get(0);
        assertThat(test.numeratorDf()).isEqualTo(2);
        assertThat(test.denominatorDf()).isEqualTo(df - 1);
        assertThat(test.statistic()).isCloseTo(wald / 2 * (df - 1) / df, within(1e-9));
        assertThat(test.pValue()).isCloseTo(p, within(1e-9));
    }

    @Test
    void anUnusableSubgroupLeavesTheOthers() {
        Results results = results(
                Fixtures.with(Fixtures.numbers("g", row -> number("cluster", row) == 1 ? 0 : 1 + row % 2)),
                CLUSTERED + " --by g");
        assertThat(results.analyses().get(0).estimates()).isEmpty();
        assertThat(Fixtures.reason(results.analyses().get(0), "itt")).contains("only one cluster");
        assertThat(results.subgroupTests()).hasSize(9).allMatch(test -> test.numeratorDf() == 1);
    }
}
