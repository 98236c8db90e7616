package org.cacekit.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cacekit.estimators.Fixtures.analyse;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Flow;
import org.cacekit.api.result.Flow.Count;
import org.cacekit.api.result.Sample;
import org.junit.jupiter.api.Test;

class FlowTest {
    private static final double NA = Double.NaN;
    private static final List<String> NAMES = List.of("t", "c", "b", "y", "r", "x", "half");
    private static final String OPTIONS = "--outcome y --treatment t --receipt r --cluster c --estimators itt,late";

    /** Those who are left out also lack everything that comes later. */
    private static final double[][] ROWS = {
        {NA, NA, NA, NA, NA, NA, 1},
        {NA, 1, 1, NA, NA, NA, 1},
        {1, NA, NA, NA, NA, NA, 1},
        {1, 1, 1, NA, NA, NA, 1},
        {1, 1, 1, 1, 1, 3, 1},
        {1, 1, 1, 2, 0, 1, 1},
        {1, 1, 1, 6, 1, 4, 1},
        {1, 2, 1, 5, 1, 1, 1},
        {1, 2, 1, 9, 1, 5, 1},
        {1, 2, 1, 4, 0, NA, 1},
        {1, 3, 1, NA, 1, 9, 1},
        {1, 3, 1, NA, 0, 2, 1},
        {0, 4, 1, 0, 0, 6, 1},
        {0, 4, 1, 2, 1, 5, 1},
        {0, 4, 1, 7, NA, NA, 1},
        {0, 5, 1, 3, 0, 3, 1},
        {0, 5, 1, 5, 0, 5, 1},
        {0, 5, 1, 10, 0, 8, 1},
        {0, 6, 2, 3, 0, 9, 0}
    };

    @Test
    void eachPersonIsCountedOnceFromTheFileToTheAnalysis() {
        Sample sample = analyse(table(), OPTIONS + " --block b --covariates x --missing drop")
                .sample();
        Flow flow = sample.flow();
        assertThat(flow.rows()).isEqualTo(ROWS.length);
        assertThat(flow.excluded()).containsExactly(Map.entry("missing assignment", 2L));
        assertThat(flow.treatment().assigned()).isEqualTo(new Count(10, 3));
        assertThat(flow.treatment().lost())
                .containsExactly(
                        Map.entry("missing cluster", new Count(1, 0)),
                        Map.entry("missing outcome", new Count(3, 1)),
                        Map.entry("missing covariate", new Count(1, 0)));
        assertThat(flow.treatment().analysed()).isEqualTo(new Count(5, 2));
        assertThat(flow.control().assigned()).isEqualTo(new Count(7, 3));
        assertThat(flow.control().lost())
                .containsExactly(
                        Map.entry("missing receipt", new Count(1, 0)),
                        Map.entry("block with one arm", new Count(1, 1)));
        assertThat(flow.attrition()).isEqualTo(7.0 / 17);
        assertThat(flow.differentialAttrition()).isCloseTo(0.5 - 2.0 / 7, within(1e-15));
        assertThat(flow.treatment().meanLogSize()).isCloseTo(Math.log(4 * 3 * 2) / 3, within(1e-15));
        assertThat(sample.dropped().keySet())
                .containsExactly(
                        "missing assignment",
                        "missing cluster",
                        "missing outcome",
                        "missing receipt",
                        "missing covariate",
                        "block with one arm");
    }

    @Test
    void thoseWhoAreWeightedForAreLostAllTheSame() {
        Flow flow = analyse(table(), OPTIONS + " --attrition weights").sample().flow();
        assertThat(flow.treatment().lost()).containsEntry("no response, weighted for", new Count(3, 1));
        assertThat(flow.treatment().analysed()).isEqualTo(new Count(6, 2));
    }

    @Test
    void aSubgroupsFlowStartsAtTheFileButItDropsOnlyItsOwn() {
        Sample sample = Fixtures.results(table(), OPTIONS + " --by half")
                .analyses()
                .get(1)
                .sample();
        assertThat(sample.flow().rows()).isEqualTo(ROWS.length);
        assertThat(sample.flow().excluded()).containsEntry("not in this subgroup", 1L);
        assertThat(sample.dropped()).doesNotContainKey("not in this subgroup");
    }

    /**
     * The clusters are (1, 2, 6) and (5, 9, 4) against (0, 2), (3, 5, 10) and (3). The squares between them within arms are
     * 13.5 + 185 / 6 on 3 degrees of freedom, those within are 56 on 7, and a typical size is (12 - 18 / 6 - 14 / 6) / 3.
     */
    @Test
    void theIntraclassCorrelationIsThatOfAnAnalysisOfVariance() {
        double between = (13.5 + 185.0 / 6) / 3;
        assertThat(analyse(table(), OPTIONS).sample().icc())
                .isCloseTo((between - 8) / (between + (20.0 / 9 - 1) * 8), within(1e-12));
        assertThat(analyse(table(), Fixtures.BASIC).sample().icc()).isNull();
    }

    private static Table table() {
        Table.Builder table = Table.builder();
        NAMES.forEach(name -> table.numbers(
                name,
                Arrays.stream(ROWS).mapToDouble(row -> row[NAMES.indexOf(name)]).toArray()));
        return table.build();
    }
}
