package org.example.entropy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.estimators.Cacekit;
import org.cacekit.linalg.ejml.EjmlModule;
import org.cacekit.verification.contract.Contract;
import org.cacekit.verification.simulation.DesignParameter;
import org.cacekit.verification.simulation.Scenario;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EntropyBalancingTest {
    private final Cacekit cacekit = Cacekit.create(new EjmlModule(), new EntropyModule());

    @ParameterizedTest
    @ValueSource(strings = {"false", "true"})
    void keepsTheContract(String bounded) {
        Contract.forReceiptModel(cacekit, "entropy")
                .set("entropy.bounded", bounded)
                .verify();
    }

    @ParameterizedTest
    @ValueSource(strings = {"false", "true"})
    void weightedControlsHaveTheMeansOfTreatedRecipients(String bounded) {
        Scenario scenario = Scenario.builder()
                .set(DesignParameter.CLUSTERS, 80)
                .set(DesignParameter.LOG_WEIGHT_SD, 0.5)
                .build();
        Table trial = scenario.draw(1).table();
        Specification spec = scenario.specification().toBuilder()
                .receiptModel("entropy")
                .settings(Settings.defaults().set("entropy.bounded", bounded))
                .build();
        NumberColumn weight = (NumberColumn) cacekit.scores(trial, spec).column("weight_cace-t");

        for (String x : List.of("x1", "x2")) {
            assertThat(mean(trial, x, weight, 0)).isCloseTo(mean(trial, x, weight, 1), within(1e-12));
        }
    }

    private static double mean(Table trial, String x, NumberColumn weight, int arm) {
        double total = 0;
        double sum = 0;
        for (int i = 0; i < trial.rows(); i++) {
            if (((NumberColumn) trial.column("t")).get(i) == arm) {
                total += weight.get(i);
                sum += weight.get(i) * ((NumberColumn) trial.column(x)).get(i);
            }
        }
        return sum / total;
    }
}
