package org.cacekit.diagnostics.sensitivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.inject.Guice;
import com.google.inject.multibindings.Multibinder;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.Table;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.Uncertainty;
import org.cacekit.api.variance.VarianceMethod;
import org.cacekit.estimators.Cacekit;
import org.cacekit.estimators.CacekitModule;
import org.cacekit.linalg.ejml.EjmlModule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SensitivityTest {
    private static final Cacekit CACEKIT = Cacekit.create(new EjmlModule());
    private static final Table TRIAL = trial(-0.7);

    /** Forty clusters in four blocks. */
    private static Table trial(double controlLogit) {
        Random random = new Random(5);
        List<String> names = List.of("cluster", "block", "t", "x", "w", "group", "r", "y", "loss", "noise");
        double[][] columns = new double[names.size()][800];
        for (int i = 0; i < 800; i++) {
            int cluster = i / 20;
            int block = cluster / 10;
            int t = cluster % 2;
            double x = random.nextGaussian();
            double r = random.nextDouble() < 1 / (1 + Math.exp(-x - (t == 1 ? 0.6 : controlLogit))) ? 1 : 0;
            double y = 50 + 4 * x + r * (2 + 6 * t) + Math.sin(cluster) + 5 * random.nextGaussian();
            double[] row = {cluster, block, t, x, 1 + random.nextDouble(), i % 2, r, y, -1000 * y, random.nextGaussian()
            };
            for (int k = 0; k < row.length; k++) {
                columns[k][i] = row[k];
            }
        }
        Table.Builder table = Table.builder();
        names.forEach(name -> table.numbers(name, columns[names.indexOf(name)]));
        return table.build();
    }

    private static Specification.Builder spec() {
        return Specification.builder()
                .outcome("y")
                .treatment("t")
                .receipt("r")
                .cluster("cluster")
                .covariates("x");
    }

    private static Estimate refit(Specification spec, int analysis, String id, double delta1, double delta0) {
        Specification shifted = spec.toBuilder()
                .delta1(delta1)
                .delta0(delta0)
                .estimators(List.of(id))
                .build();
        return CACEKIT.estimate(TRIAL, shifted).analyses().get(analysis).get(id);
    }

    private static void assertAgreesWithRefits(Specification spec) {
        List<SensitivityAnalysis> analyses =
                new Sensitivity(CACEKIT).analyse(TRIAL, spec).analyses();
        for (int a = 0; a < analyses.size(); a++) {
            double sd = analyses.get(a).baseline().sample().outcomeSd();
            assertThat(analyses.get(a).surfaces()).hasSize(3);
            for (Surface surface : analyses.get(a).surfaces()) {
                Estimate expected = refit(spec, a, surface.estimator(), 2.3 * sd, -0.4 * sd);
                Surface.Point point = surface.at(2.3 * sd, -0.4 * sd);
                assertThat(point.estimate()).isCloseTo(expected.estimate(), within(1e-8 * sd));
                assertThat(point.stdError()).isCloseTo(expected.stdError(), within(1e-8 * sd));
                assertThat(point.confLow()).isCloseTo(expected.confLow(), within(1e-8 * sd));
                assertThat(point.confHigh()).isCloseTo(expected.confHigh(), within(1e-8 * sd));
                assertThat(point.pValue()).isCloseTo(expected.pValue(), within(1e-8));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"jackknife", "sandwich", "known-weights", "design", "bootstrap"})
    void theSurfaceIsWhatARefitGives(String variance) {
        assertAgreesWithRefits(
                spec().settings(Settings.defaults().withVariance(variance).withReplications(100))
                        .build());
    }

    @Test
    void eachOutcomeAndSubgroupHasItsOwnSurfaceUnderBlocksAndWeights() {
        assertAgreesWithRefits(spec().outcomes(List.of("y", "loss"))
                .by("group")
                .block("block")
                .weights("w")
                .build());
    }

    @ParameterizedTest
    @ValueSource(strings = {"y", "loss", "noise"})
    void aRefitAtATippingPointGivesZero(String outcome) {
        Specification spec = spec().outcome(outcome).build();
        SensitivityAnalysis analysis =
                new Sensitivity(CACEKIT).analyse(TRIAL, spec).analyses().get(0);
        double tolerance = 1e-8 * analysis.baseline().sample().outcomeSd();
        for (Surface surface : analysis.surfaces()) {
            String id = surface.estimator();
            for (Direction line : id.equals("cace-t")
                    ? List.of(Direction.DELTA0)
                    : List.of(Direction.DELTA1, Direction.DELTA0, Direction.OPPOSITE)) {
                double at = surface.estimateTippingPoint(line).orElseThrow();
                assertThat(refit(spec, 0, id, line.delta1(at), line.delta0(at)).estimate())
                        .isCloseTo(0, within(tolerance));
                at = surface.intervalTippingPoint(line).orElseThrow();
                Estimate edge = refit(spec, 0, id, line.delta1(at), line.delta0(at));
                assertThat(analysis.baseline().get(id).estimate() > 0 ? edge.confLow() : edge.confHigh())
                        .isCloseTo(0, within(tolerance));
            }
        }
    }

    @Test
    void withoutCovariatesTheTippingPointIsTheEffectOverTheShareUnserved() {
        SensitivityAnalysis analysis = Guice.createInjector(new CacekitModule(), new EjmlModule())
                .getInstance(Sensitivity.class)
                .analyse(TRIAL, spec().covariates("none").build())
                .analyses()
                .get(0);
        double unserved = 1 - analysis.baseline().sample().treatment().receiptRate();
        assertThat(analysis.get("cace-t").estimateTippingPoint(Direction.DELTA0).orElseThrow())
                .isCloseTo(analysis.baseline().get("cace-t").estimate() / unserved, within(1e-8));
    }

    @Test
    void withOneSidedReceiptDelta1HasNoTippingPoint() {
        SensitivityAnalysis analysis = new Sensitivity(CACEKIT)
                .analyse(trial(-100), spec().build())
                .analyses()
                .get(0);
        assertThat(analysis.surfaces()).hasSize(2).allSatisfy(surface -> {
            assertThat(surface.moves(Direction.DELTA1)).isFalse();
            assertThat(surface.estimateTippingPoint(Direction.DELTA1)).isEmpty();
            assertThat(surface.intervalTippingPoint(Direction.DELTA1)).isEmpty();
            assertThat(surface.intervalTippingPoint(Direction.DELTA0)).isPresent();
        });
        assertThatThrownBy(() -> analysis.get("always-takers")).hasMessageContaining("nobody in the control arm");
    }

    @Test
    void aVarianceThatIsNotQuadraticIsRefusedByName() {
        VarianceMethod odd = new VarianceMethod() {
            @Override
            public String id() {
                return "odd";
            }

            @Override
            public String description() {
                return "grows too fast";
            }

            @Override
            public List<Uncertainty> assess(Fit fit, List<Estimand> estimands) {
                return estimands.stream()
                        .<Uncertainty>map(e -> new Uncertainty.StandardError(
                                Math.exp(e.value(fit.solution().parameters())), 9, List.of()))
                        .toList();
            }
        };
        Cacekit extended = Cacekit.create(
                new EjmlModule(),
                binder -> Multibinder.newSetBinder(binder, VarianceMethod.class)
                        .addBinding()
                        .toInstance(odd));
        Specification spec =
                spec().settings(Settings.defaults().withVariance("odd")).build();
        assertThatThrownBy(() -> new Sensitivity(extended).analyse(TRIAL, spec))
                .isInstanceOf(OptionException.class)
                .hasMessageContaining("odd");
    }

    @Test
    void estimatorsThatIgnoreTheDeltasAreRefused() {
        assertThatThrownBy(() -> new Sensitivity(CACEKIT)
                        .analyse(TRIAL, spec().estimators(List.of("itt")).build()))
                .isInstanceOf(OptionException.class)
                .hasMessageContaining("--estimators");
    }

    @Test
    void theManualsExampleRuns() {
        Cacekit cacekit = CACEKIT;
        Table table = TRIAL;
        Specification specification = spec().build();
        SensitivityResults results = new Sensitivity(cacekit).analyse(table, specification);
        Surface surface = results.analyses().get(0).get("cace-t");
        Surface.Point point = surface.at(0, 2.5);
        OptionalDouble delta0 = surface.intervalTippingPoint(Direction.DELTA0);
        assertThat(point.confLow() > 0).isEqualTo(delta0.orElseThrow() > 2.5);
    }
}
