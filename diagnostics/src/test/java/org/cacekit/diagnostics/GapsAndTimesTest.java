package org.cacekit.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cacekit.diagnostics.Reference.CACEKIT;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Missing;
import org.cacekit.api.spec.Scale;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.TimeSummary;
import org.cacekit.diagnostics.selection.Lasso;
import org.cacekit.diagnostics.sensitivity.Direction;
import org.cacekit.diagnostics.sensitivity.Sensitivity;
import org.cacekit.diagnostics.sensitivity.SensitivityAnalysis;
import org.cacekit.diagnostics.sensitivity.Surface;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Diagnostics and sensitivity under imputation and with censored times. */
class GapsAndTimesTest {
    private static final Table TRIAL = DiagnosticRates.trial(40, 0, 0, new SplittableRandom(3));
    private static final double[] T = column(TRIAL, "t");
    private static final double[] X1 = column(TRIAL, "x1");
    private static final Table GAPS = with("gaps", i -> i % 4 == 0 ? Double.NaN : X1[i]);

    @Test
    void diagnoseChecksTheFirstSetAndSetsItsImputedValuesBesideTheObserved() {
        Specification spec = imputing().build();
        Table first = CACEKIT.completedSets(GAPS, spec).get(0);
        Diagnosis found = diagnose(GAPS, spec);
        assertThat(found.balance())
                .isEqualTo(diagnose(
                                first,
                                spec.toBuilder().missing(Missing.INDICATOR).build())
                        .balance());
        assertThat(found.warnings()).extracting(Warning::code).contains("one-completed-set");
        assertThat(found.imputed()).extracting(row -> row.term() + row.arm()).containsExactly("gaps0", "gaps1");
        double[] completed = column(first, "gaps");
        for (boolean imputed : List.of(true, false)) {
            double[] values = IntStream.range(0, T.length)
                    .filter(i -> T[i] == 1 && (i % 4 == 0) == imputed)
                    .mapToDouble(i -> completed[i])
                    .toArray();
            ImputedValues.Values shown = imputed
                    ? found.imputed().get(1).imputed()
                    : found.imputed().get(1).observed();
            assertThat(new double[] {(double) shown.people(), shown.mean(), shown.sd()})
                    .containsExactly(
                            new double[] {
                                values.length, StatUtils.mean(values), Math.sqrt(StatUtils.populationVariance(values))
                            },
                            within(1e-10));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"DIFFERENCE", "RATIO"})
    void aPooledSurfaceGivesWhatAPooledAnalysisDoes(Scale scale) {
        double[] y = column(TRIAL, "y");
        Table table = with(GAPS, "high", i -> y[i] + 8);
        Specification spec = imputing().outcome("high").scale(scale).build();
        SensitivityAnalysis found = new Sensitivity(CACEKIT)
                .withOddsRatios(List.of(3.0))
                .analyse(table, spec)
                .analyses()
                .get(0);
        Function<Specification.Builder, Estimate> direct =
                changed -> CACEKIT.estimate(table, changed.build()).analysis().get("cace-t");
        Surface surface = found.get("cace-t");
        Estimate shifted = direct.apply(spec.toBuilder().delta0(0.4));
        Surface.Point point = surface.at(0, 0.4);
        assertThat(new double[] {point.estimate(), point.confLow(), point.confHigh()})
                .containsExactly(
                        new double[] {shifted.estimate(), shifted.confLow(), shifted.confHigh()}, within(1e-6));
        assertThat(direct.apply(spec.toBuilder()
                                .delta0(surface.estimateTippingPoint(Direction.DELTA0)
                                        .orElseThrow()))
                        .estimate())
                .isCloseTo(surface.nullValue(), within(1e-8));
        assertThat(found.oddsRatioCurves().get(0).points().get(1).estimate().confLow())
                .isCloseTo(direct.apply(spec.toBuilder().receiptOddsRatio(3)).confLow(), within(1e-8));
        assertThat(found.bounds()).hasSize(2).allMatch(bound -> bound.missingInformation() != null);
    }

    @Test
    void selectionIsRefusedUnderImputation() {
        assertThatThrownBy(() -> new Lasso(CACEKIT).select(GAPS, imputing().build()))
                .hasMessageContainingAll("--select", "imputation");
    }

    @Test
    void theCurvesEndAtTheRisksThatTheEffectsCompare() {
        Table table = censored(0);
        Specification spec =
                timed().summary(TimeSummary.RISK).covariates("none").build();
        Analysis analysis = CACEKIT.estimate(table, spec).analysis();
        List<SurvivalCurve> curves = diagnose(table, spec).survivalCurves();
        assertThat(curves).hasSize(8);
        for (SurvivalCurve curve : curves) {
            Estimate effect = analysis.get(curve.estimator());
            SurvivalCurve.Point last = curve.points().get(curve.points().size() - 1);
            assertThat(1 - last.survival())
                    .isCloseTo(
                            effect.controlMean() + (curve.condition() == Condition.TREATMENT ? effect.estimate() : 0),
                            within(1e-9));
        }
        double[] time = column(table, "time");
        assertThat(curves.get(0).points().get(120).atRisk())
                .isEqualTo(IntStream.range(0, T.length)
                        .filter(i -> T[i] == 1 && time[i] >= 0.5)
                        .count());
    }

    @Test
    void censoringThatFollowsACovariateIsFoundAndCensoringThatFollowsReceiptIsNot() {
        Function<Table, Finding> finding = table -> diagnose(table, timed().build()).verdict().stream()
                .filter(each -> each.check().equals("censoring"))
                .findFirst()
                .orElseThrow();
        assertThat(finding.apply(censored(0)).status()).isEqualTo(Finding.Status.FINE);
        assertThat(finding.apply(censored(0.7)).message()).contains("depends on 'x1' by");
    }

    /** The event's hazard rises with x1, and that of censoring with receipt and with a multiple of x1. */
    private static Table censored(double slope) {
        SplittableRandom random = new SplittableRandom(5);
        double[] r = column(TRIAL, "r");
        double[] ends = Arrays.stream(X1)
                .map(x -> random.nextExponential() / Math.exp(0.5 * x))
                .toArray();
        Table timed =
                with("time", i -> Math.min(ends[i], 2 * random.nextExponential() / Math.exp(r[i] + slope * X1[i])));
        double[] time = column(timed, "time");
        return with(timed, "event", i -> time[i] == ends[i] ? 1 : 0);
    }

    private static Specification.Builder timed() {
        return design().outcome("time").event("event").horizon(1).covariates("x1,x2");
    }

    private static Specification.Builder imputing() {
        return design().outcome("y")
                .covariates("gaps,x2")
                .missing(Missing.IMPUTE)
                .imputations(3);
    }

    private static Specification.Builder design() {
        return Specification.builder().treatment("t").receipt("r").cluster("c");
    }

    private static Diagnosis diagnose(Table table, Specification spec) {
        return new Diagnostics(CACEKIT).diagnose(table, spec).analysis();
    }

    private static Table with(String name, IntToDoubleFunction value) {
        return with(TRIAL, name, value);
    }

    private static Table with(Table table, String name, IntToDoubleFunction value) {
        Table.Builder wider = Table.builder()
                .numbers(
                        name,
                        IntStream.range(0, table.rows()).mapToDouble(value).toArray());
        table.columns().forEach(wider::add);
        return wider.build();
    }

    private static double[] column(Table table, String name) {
        return ((NumberColumn) table.column(name))
                .get(IntStream.range(0, table.rows()).toArray());
    }
}
