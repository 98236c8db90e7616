package org.cacekit.verification.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.cacekit.api.Progress;
import org.cacekit.api.spec.Settings;
import org.cacekit.estimators.Cacekit;
import org.cacekit.linalg.ejml.EjmlModule;
import org.cacekit.verification.simulation.DesignParameter;
import org.cacekit.verification.simulation.Performance;
import org.cacekit.verification.simulation.Scenario;
import org.cacekit.verification.simulation.Simulation;
import org.cacekit.verification.support.PaperTables.Cell;
import org.cacekit.verification.support.PaperTables.Compared;
import org.cacekit.verification.support.PaperTables.Figure;
import org.cacekit.verification.support.PaperTables.Verdict;
import org.junit.jupiter.api.Test;

class PaperTablesTest {
    private static final int REPLICATIONS = 300;

    /** Table 2 with 20 clusters and covariates. */
    private final Panel panel = Panel.all().get(3);

    @Test
    void aPanelOfTable2IsReproduced() {
        List<Cell> cells = cells(panel.scenario());
        assertThat(cells).hasSize(24).noneMatch(cell -> cell.verdict() == Verdict.DIFFERS);
        assertThat(cells)
                .filteredOn(cell -> cell.verdict() == Verdict.EXPLAINED)
                .extracting(Cell::paper)
                .containsExactly(0.150, 0.156, 0.956);
    }

    @Test
    void anotherDesignIsCaught() {
        Scenario other = Scenario.builder()
                .set(DesignParameter.CLUSTERS, 20)
                .set(DesignParameter.ICC, 0.25)
                .set(DesignParameter.RECEIPT_RATE_CONTROL, 0.6)
                .build();
        assertThat(cells(other))
                .filteredOn(cell -> cell.verdict() == Verdict.DIFFERS)
                .extracting(Cell::figure)
                .contains(Figure.TRUTH, Figure.SD, Figure.MEAN_SE);
    }

    @Test
    void everyPrintedTruthFitsThePanelsRates() {
        assertThat(Panel.all()).hasSize(12).allSatisfy(one -> {
            double p1 = one.rateTreatment();
            double p0 = one.rateControl();
            assertThat(one.figures().get("cace-t").get(0)).isCloseTo(0.3 - 0.1 * p0, within(0.0011));
            assertThat(one.figures().get("cace-tc").get(0))
                    .isCloseTo((0.3 * p1 - 0.1 * p0) / (p1 + p0 - p1 * p0), within(0.0011));
        });
    }

    private List<Cell> cells(Scenario scenario) {
        List<Performance> results = Simulation.of(scenario)
                .withReplications(REPLICATIONS)
                .withOutcomeCovariates(Simulation.OutcomeCovariates.WITH)
                .withSpecification(scenario.specification().toBuilder()
                        .estimators(List.copyOf(panel.figures().keySet()))
                        .settings(Settings.defaults().withVariance("sandwich"))
                        .build())
                .run(Cacekit.create(new EjmlModule()), Progress.NONE);
        Compared compared = PaperTables.compare(panel, results, REPLICATIONS);
        return compared.rows().stream().flatMap(row -> row.cells().stream()).toList();
    }
}
