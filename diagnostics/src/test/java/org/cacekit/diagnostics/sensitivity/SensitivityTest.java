package org.cacekit.diagnostics.sensitivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.inject.Guice;
import com.google.inject.multibindings.Multibinder;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.Table;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.spec.Attrition;
import org.cacekit.api.spec.Scale;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.trial.Trial;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.Uncertainty;
import org.cacekit.api.variance.VarianceMethod;
import org.cacekit.estimators.Cacekit;
import org.cacekit.estimators.CacekitModule;
import org.cacekit.estimators.blocks.Regression;
import org.cacekit.linalg.ejml.EjmlModule;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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
        double[] t = columns[names.indexOf("t")];
        double[] r = columns[names.indexOf("r")];
        double[] y = columns[names.indexOf("y")];
        double[] noise = columns[names.indexOf("noise")];
        table.numbers(
                "pair",
                IntStream.range(0, 800).map(i -> i / 40).asDoubleStream().toArray());
        table.numbers(
                "gappy",
                IntStream.range(0, 800)
                        .mapToDouble(i -> noise[i] > 1 ? Double.NaN : y[i])
                        .toArray());
        // Served controls do well, so the effect falls as the odds ratio gives them more weight.
        table.numbers(
                "tipping",
                IntStream.range(0, 800)
                        .mapToDouble(i -> (t[i] == 1 ? 2.4 : 5 * r[i]) + noise[i])
                        .toArray());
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
    @ValueSource(strings = {"auto", "jackknife", "sandwich", "known-weights", "design", "bootstrap"})
    void theSurfaceIsWhatARefitGives(String variance) {
        assertAgreesWithRefits(
                spec().settings(Settings.defaults().withVariance(variance).withReplications(100))
                        .build());
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "sandwich", "bootstrap"})
    void soIsARatios(String variance) {
        assertAgreesWithRefits(spec().scale(Scale.RATIO)
                .settings(Settings.defaults().withVariance(variance).withReplications(100))
                .build());
    }

    @Test
    void theOptionsCompose() {
        assertAgreesWithRefits(spec().outcome("gappy")
                .attrition(Attrition.WEIGHTS)
                .receiptOddsRatio(4)
                .receiptModel("probit")
                .block("block")
                .assignmentProbability(0.4)
                .build());
        assertAgreesWithRefits(spec().varianceCluster("pair").build());
    }

    @Test
    void theShortcutOfAutoStaysWithinItsOnePercent() {
        Specification spec = spec().cluster(null).build();
        Specification exact = spec.toBuilder()
                .settings(Settings.defaults().withVariance("adjusted-jackknife"))
                .build();
        assertThat(new Sensitivity(CACEKIT)
                        .analyse(TRIAL, spec)
                        .analyses()
                        .get(0)
                        .surfaces())
                .hasSize(3)
                .allSatisfy(surface -> assertThat(surface.at(9, -4).stdError())
                        .isCloseTo(refit(exact, 0, surface.estimator(), 9, -4).stdError(), withinPercentage(1)));
    }

    @ParameterizedTest
    @CsvSource({"auto,, DIFFERENCE", "auto,, RATIO", "auto, cluster, RATIO", "adjusted-jackknife, cluster, DIFFERENCE"})
    void theOriginIsTheEstimate(String variance, @Nullable String cluster, Scale scale) {
        Specification spec = spec().cluster(cluster)
                .scale(scale)
                .settings(Settings.defaults().withVariance(variance))
                .build();
        Analysis expected = CACEKIT.estimate(TRIAL, spec).analysis();
        assertThat(new Sensitivity(CACEKIT)
                        .analyse(TRIAL, spec)
                        .analyses()
                        .get(0)
                        .surfaces())
                .hasSize(3)
                .allSatisfy(surface -> assertThat(surface.at(0, 0).confLow())
                        .isCloseTo(expected.get(surface.estimator()).confLow(), within(1e-10)));
    }

    @Test
    void aRatioTipsAtOne() {
        Specification spec = spec().scale(Scale.RATIO).build();
        Surface surface =
                new Sensitivity(CACEKIT).analyse(TRIAL, spec).analyses().get(0).get("cace-t");
        assertThat(refit(
                                spec,
                                0,
                                "cace-t",
                                0,
                                surface.estimateTippingPoint(Direction.DELTA0).orElseThrow())
                        .estimate())
                .isCloseTo(1, within(1e-9));
        assertThat(refit(
                                spec,
                                0,
                                "cace-t",
                                0,
                                surface.intervalTippingPoint(Direction.DELTA0).orElseThrow())
                        .confLow())
                .isCloseTo(1, within(1e-8));
        assertThat(surface.find(0, -1000)).isEmpty();
    }

    @Test
    void theOddsRatioCurveItsTippingPointsAndTheBoundsAreWhatRefitsGive() {
        Specification spec = spec().outcome("tipping").covariates("none").build();
        SensitivityAnalysis analysis =
                new Sensitivity(CACEKIT).analyse(TRIAL, spec).analyses().get(0);
        OddsRatioCurve curve = analysis.oddsRatioCurves().get(0);
        DoubleFunction<Estimate> at =
                x -> refit(spec.toBuilder().receiptOddsRatio(x).build(), 0, "cace-t", 0, 0);
        assertThat(curve.points())
                .hasSize(5)
                .allSatisfy(point -> assertThat(point.estimate().confLow())
                        .isCloseTo(at.apply(point.oddsRatio()).confLow(), within(1e-9)));
        assertThat(at.apply(curve.estimateTippingPoint().oddsRatio()).estimate())
                .isCloseTo(0, within(1e-4));
        assertThat(at.apply(curve.intervalTippingPoint().oddsRatio()).confLow()).isCloseTo(0, within(1e-4));
        assertThat(analysis.bounds())
                .hasSize(2)
                .allSatisfy(bound -> assertThat(bound.confLow())
                        .isCloseTo(refit(spec, 0, bound.estimator(), 0, 0).confLow(), within(1e-9)));
    }

    private record PlugIn(String id, Function<Trial, Estimand> formula) implements Estimator {
        @Override
        public String description() {
            return id;
        }

        @Override
        public Estimand define(Trial trial) {
            return formula.apply(trial);
        }
    }

    @Test
    void aPlugInIsCoveredIfItMovesAndElseLeftOutOrRefusedByName() {
        Function<Trial, Estimand> shifted =
                trial -> trial.gap("shifted", Quantity.ONE, trial.shiftedOutcome(trial.control()));
        List<Estimator> plugIns = List.of(
                new PlugIn("linear", shifted),
                new PlugIn(
                        "own-block",
                        trial -> Regression.mean("own", trial.control(), trial.shiftedOutcome(trial.control()))
                                .coefficient(0)),
                new PlugIn(
                        "still",
                        trial -> Regression.mean("still", trial.control(), trial.outcome())
                                .coefficient(0)),
                new PlugIn("squared", shifted.andThen(gap -> gap.times(gap))));
        Cacekit extended = Cacekit.create(
                new EjmlModule(),
                binder -> plugIns.forEach(each -> Multibinder.newSetBinder(binder, Estimator.class)
                        .addBinding()
                        .toInstance(each)));
        for (String id : List.of("linear", "own-block")) {
            Specification spec =
                    spec().estimators(List.of(id, "still", "squared")).build();
            SensitivityAnalysis analysis =
                    new Sensitivity(extended).analyse(TRIAL, spec).analyses().get(0);
            Estimate expected = extended.estimate(
                            TRIAL, spec.toBuilder().delta0(3).build())
                    .analysis()
                    .get(id);
            assertThat(analysis.surfaces()).hasSize(1);
            assertThat(analysis.get(id).at(0, 3).confLow()).isCloseTo(expected.confLow(), within(1e-8));
            assertThatThrownBy(() -> analysis.get("squared")).hasMessageContaining("neither linear");
        }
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
