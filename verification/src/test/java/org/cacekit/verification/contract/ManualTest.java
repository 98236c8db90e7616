package org.cacekit.verification.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.cacekit.api.data.Table;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.Uncertainty;
import org.cacekit.api.variance.VarianceMethod;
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

    private record LeaveOneOut() implements VarianceMethod {
        @Override
        public String id() {
            return "leave-one-out";
        }

        @Override
        public String description() {
            return "refits without each unit";
        }

        @Override
        public List<Uncertainty> assess(Fit fit, List<Estimand> estimands) {
            int m = Math.toIntExact(fit.units());
            List<double[]> refits = fit.inParallel(id(), m, unit -> values(fit.without(unit), estimands));
            double[] full = values(fit, estimands);
            List<Uncertainty> found = new ArrayList<>();
            for (int e = 0; e < full.length; e++) {
                double squares = 0;
                for (double[] refit : refits) {
                    squares += Math.pow(refit[e] - full[e], 2);
                }
                found.add(
                        Double.isNaN(squares)
                                ? new Uncertainty.NotApplicable(
                                        "it has no value without some unit; use --variance jackknife")
                                : new Uncertainty.StandardError(
                                        Math.sqrt(squares), m - fit.designParameters(), List.of()));
            }
            return found;
        }

        private static double[] values(Fit fit, List<Estimand> estimands) {
            return estimands.stream()
                    .mapToDouble(e -> fit.obstacle(e).isPresent()
                            ? Double.NaN
                            : e.value(fit.solution().parameters()))
                    .toArray();
        }

        @Override
        public boolean refits() {
            return true;
        }
    }

    /** For least squares, the built-in jackknife's one Newton step is the whole refit. */
    @Test
    void aVarianceMethodIsAddedAndTested() {
        Cacekit extended = AlteredBackend.toolkitWith(VarianceMethod.class, new LeaveOneOut());
        Function<String, Estimate> itt = variance -> extended.estimate(
                        SampleTrial.table(),
                        SampleTrial.specification()
                                .estimators(List.of("itt"))
                                .settings(Settings.defaults().withVariance(variance))
                                .build())
                .analysis()
                .get("itt");

        assertThat(itt.apply("leave-one-out").stdError())
                .isCloseTo(itt.apply("jackknife").stdError(), within(1e-10));
        Contract.forVariance(extended, "leave-one-out").verify();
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
