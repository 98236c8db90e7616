package org.cacekit.verification.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.cacekit.api.data.Table;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.estimators.Cacekit;
import org.cacekit.linalg.ejml.EjmlModule;
import org.cacekit.linalg.nd4j.Nd4jModule;
import org.cacekit.verification.contract.Textbook.MeanAndVariance;
import org.cacekit.verification.contract.internal.SampleTrial;
import org.cacekit.verification.crosscheck.Agreement;
import org.cacekit.verification.crosscheck.Crosscheck;
import org.junit.jupiter.api.Test;

/** The Java in the manual's pages on extending and verification. */
class ManualTest {
    private final Cacekit cacekit = Cacekit.create(new EjmlModule());

    @Test
    void aBlockIsSolvedAndTested() {
        Table table = Table.builder().numbers("y", 2, 4, 4, 4, 5, 5, 7, 9).build();

        Block moments = new MeanAndVariance("y");
        Estimand mean = Estimand.parameter(moments, 0);
        Estimand dispersion = Estimand.parameter(moments, 1).dividedBy(mean);
        List<Estimate> found = cacekit.solve(table, null, Map.of("dispersion", dispersion), Settings.defaults());

        assertThat(found.get(0).estimate()).isCloseTo(4.0 / 5, within(1e-12));
        Contract.forBlock(cacekit, moments, table, null).verify();
    }

    @Test
    void anAnalysisIsCrossChecked() {
        Table table = SampleTrial.table();
        Specification specification = SampleTrial.specification().build();

        Cacekit both = Cacekit.create(new EjmlModule(), new Nd4jModule());
        Agreement agreement = Crosscheck.run(both, table, specification);
        assertThat(agreement.failures()).isEmpty();
    }
}
