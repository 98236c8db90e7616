package org.cacekit.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cacekit.diagnostics.Reference.agrees;
import static org.cacekit.diagnostics.Reference.expected;

import com.google.inject.Guice;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cacekit.api.Progress;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Unavailable;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.diagnostics.ReceiptModel.Decile;
import org.cacekit.diagnostics.ReceiptModel.Density;
import org.cacekit.estimators.Cacekit;
import org.cacekit.estimators.CacekitModule;
import org.cacekit.linalg.ejml.EjmlModule;
import org.junit.jupiter.api.Test;

class DiagnosticsTest {
    private static final Checks CHECKS =
            Checks.defaults().withBalanceTerms(Term.parse("x:x,z")).withRefitBy("half");
    private static final Diagnosis FOUND = diagnose(Reference.SPEC, CHECKS);

    @Test
    void comparisonsAgreeWithClusteredRegressions() {
        List<Comparison> rows = FOUND.comparisons().stream()
                .filter(row -> row.groups() != Comparison.Groups.GIVEN_OTHERS)
                .toList();
        assertThat(rows).hasSize(4 * 7 + 1);
        for (Comparison row : rows) {
            String key = "comparison/" + row.groups().id().replace('-', '_') + "/" + row.term();
            agrees(row.first(), key, "first");
            agrees(row.second(), key, "second");
            agrees(row.stdError(), key, "se");
        }
    }

    @Test
    void coefficientsAndRefitsAgreeWithGlm() {
        assertThat(FOUND.models()).hasSize(2);
        for (ReceiptModel model : FOUND.models()) {
            String arm = model.condition().id();
            assertThat(model.coefficients()).hasSize(4).allSatisfy(c -> {
                agrees(c.estimate(), "coefficient", arm, c.term(), "estimate");
                agrees(c.stdError(), "coefficient", arm, c.term(), "se");
            });
            agrees(model.refit().levels().get(1).coefficients().get(1).estimate(), "refit", arm, "x_in_1");
            agrees(model.refit().test().statistic(), "refit", arm, "f");
            agrees(model.refit().test().pValue(), "refit", arm, "p");
        }
    }

    @Test
    void binnedSummariesAreCloseToExactOnes() {
        for (ReceiptModel model : FOUND.models()) {
            String key = "model/" + model.condition().id();
            agrees(model.ownArm().min(), key, "own_min");
            agrees(model.ownArm().max(), key, "own_max");
            agrees((double) model.outside(), key, "outside");
            agrees(model.shaikh().bandwidth(), key, "bandwidth");
            assertThat(model.shaikh().z()).isCloseTo(expected(key, "z"), within(0.005));
            assertThat(model.auc()).isCloseTo(expected(key, "auc"), within(0.0005));
            assertThat(model.ownArm().q25()).isCloseTo(expected(key, "own_q25"), within(0.0005));
            assertThat(model.otherArm().median()).isCloseTo(expected(key, "other_median"), within(0.0005));
            assertThat(atHalf(model, Density::recipients))
                    .isCloseTo(expected(key, "density_recipients"), withinPercentage(0.2));
            assertThat(atHalf(model, Density::reweighted))
                    .isCloseTo(expected(key, "density_others"), withinPercentage(0.2));
            // One person at the median may fall on either side, and is worth up to 0.005 of the observed rate.
            assertThat(lowerHalf(model, Decile::fitted)).isCloseTo(expected(key, "lower_half_fitted"), within(0.005));
            assertThat(lowerHalf(model, Decile::observed))
                    .isCloseTo(expected(key, "lower_half_observed"), within(0.005));
        }
    }

    @Test
    void effectiveSizesAndTheShareGapAgreeWithR() {
        List<String> ids = List.of("itt", "cace-t", "cace-tc", "always-takers", "cace-t-dr");
        assertThat(FOUND.effectiveSizes())
                .filteredOn(size -> ids.contains(size.estimator()))
                .hasSize(5)
                .allSatisfy(size -> {
                    agrees(size.treatment(), "kish", size.estimator(), "treatment");
                    agrees(size.control(), "kish", size.estimator(), "control");
                });
        agrees(FOUND.tests().get(1).estimate(), "check", "share-gap");
        Analysis analysis =
                Reference.CACEKIT.estimate(Reference.TABLE, Reference.SPEC).analysis();
        assertThat(FOUND.tests())
                .hasSize(2)
                .allSatisfy(test -> assertThat(test.pValue())
                        .isCloseTo(analysis.get(test.estimator()).pValue(), within(1e-9)));
    }

    @Test
    void aRefitByACovariateComparesOnlyTheOtherSlopes() {
        ReceiptModel.Refit refit = diagnose(Reference.SPEC, Checks.defaults().withRefitBy("g"))
                .models()
                .get(0)
                .refit();
        assertThat(refit.levels()).extracting(ReceiptModel.Level::label).containsExactly("g=a", "g=b", "g=c");
        assertThat(refit.test().numeratorDf()).isEqualTo(2);
    }

    @Test
    void withoutCovariatesTheVerdictSaysThatReceiptIsNotPredicted() {
        Diagnosis bare = diagnose(
                Reference.SPEC.toBuilder().covariates("none").build(),
                Checks.defaults().withBalanceTerms(Term.parse("x")));
        assertThat(bare.models())
                .hasSize(2)
                .allSatisfy(model -> assertThat(model.auc()).isCloseTo(0.5, within(1e-12)));
        assertThat(bare.unavailable())
                .extracting(Unavailable::estimator)
                .containsExactly(
                        "share-gap",
                        "treatment-shaikh",
                        "treatment-omitted-terms",
                        "control-shaikh",
                        "control-omitted-terms");
        assertThat(flagged(bare)).contains("balance", "prediction");
    }

    @Test
    void oneSidedReceiptLeavesOneModel() {
        Diagnosis found = withReceipt(row -> number("r", row) * number("t", row), "x,g");
        assertThat(found.models()).extracting(ReceiptModel::condition).containsExactly(Condition.TREATMENT);
        assertThat(found.balance()).hasSize(4).allMatch(row -> row.condition() == Condition.TREATMENT);
        assertThat(found.unavailable())
                .contains(new Unavailable("control-model", "nobody in the control arm received the service"));
    }

    @Test
    void completeSeparationIsAConcernAndSparesTheOtherArm() {
        Diagnosis found =
                withReceipt(row -> number("t", row) == 1 ? number("r", row) : number("x", row) > 50 ? 1 : 0, "x,g");
        assertThat(found.verdict().get(0).check()).isEqualTo("separation");
        assertThat(found.balance())
                .hasSize(4)
                .allSatisfy(row -> agrees(row.weighted(), "balance/treatment", row.term(), "weighted"));
        assertThat(found.effectiveSizes())
                .extracting(Diagnosis.EffectiveSize::estimator)
                .contains("cace-t")
                .doesNotContain("cace-tc");
    }

    @Test
    void partialSeparationLeavesACoefficientBlank() {
        Diagnosis found = withReceipt(row -> number("half", row) == 1 ? 1 : number("r", row), "x,factor(half)");
        assertThat(found.models().get(0).coefficients())
                .extracting(c -> c.estimate() == null)
                .containsExactly(false, false, true);
        assertThat(found.models().get(0).ownArm().max()).isEqualTo(1);
        assertThat(flagged(found)).contains("separation");
    }

    @Test
    void theVerdictCatchesAnOmittedSquare() {
        Diagnosis found = DiagnosticRates.diagnose(DiagnosticRates.trial(80, 1, 0, new SplittableRandom(1)));
        assertThat(flagged(found)).contains("shaikh", "balance");
        assertThat(flagged(DiagnosticRates.diagnose(DiagnosticRates.trial(80, 0, 0, new SplittableRandom(1)))))
                .doesNotContain("shaikh");
    }

    @Test
    void eachOutcomeAndSubgroupIsDiagnosedAtAnyThreadCount() {
        Specification spec = Reference.SPEC.toBuilder()
                .outcomes(List.of("y", "z"))
                .by("half")
                .build();
        Diagnostics injected =
                Guice.createInjector(new CacekitModule(), new EjmlModule()).getInstance(Diagnostics.class);
        List<Diagnosis> all = injected.diagnose(Reference.TABLE, spec).analyses();
        assertThat(all).extracting(d -> d.outcome() + d.subgroup()).containsExactly("y0", "y1", "z0", "z1");
        assertThat(injected.diagnose(
                                Reference.TABLE,
                                spec.toBuilder()
                                        .settings(spec.settings().withThreads(1))
                                        .build())
                        .analyses())
                .isEqualTo(all);
    }

    @Test
    void aVarianceThatDoesNotApplyIsReplacedWithAWarning() {
        Diagnosis found = diagnose(
                Reference.SPEC.toBuilder()
                        .settings(Settings.defaults().withVariance("known-weights"))
                        .build(),
                Checks.defaults());
        assertThat(found.variance()).isEqualTo("adjusted-jackknife");
        assertThat(found.warnings()).extracting(Warning::code).contains("diagnostic-variance");
    }

    @Test
    void senselessChecksAreRefused() {
        assertThatThrownBy(() -> diagnose(Reference.SPEC, Checks.defaults().withRefitBy("x")))
                .hasMessageContaining("2 to 20 values");
        assertThatThrownBy(() -> diagnose(Reference.SPEC, Checks.defaults().withBalanceTerms(Term.parse("R"))))
                .hasMessageContaining("--receipt");
    }

    private static Diagnosis diagnose(Specification spec, Checks checks) {
        return new Diagnostics(Reference.CACEKIT)
                .diagnose(Reference.TABLE, spec, checks, Progress.NONE)
                .analysis();
    }

    private static Diagnosis withReceipt(IntToDoubleFunction receipt, String covariates) {
        Table.Builder table = Table.builder()
                .numbers(
                        "served",
                        IntStream.range(0, Reference.TABLE.rows())
                                .mapToDouble(receipt)
                                .toArray());
        Reference.TABLE.columns().forEach(table::add);
        return new Diagnostics(Reference.CACEKIT)
                .diagnose(
                        table.build(),
                        Reference.SPEC.toBuilder()
                                .receipt("served")
                                .covariates(covariates)
                                .build())
                .analysis();
    }

    private static double number(String column, int row) {
        return ((NumberColumn) Reference.TABLE.column(column)).get(row);
    }

    private static List<String> flagged(Diagnosis diagnosis) {
        return diagnosis.verdict().stream()
                .filter(f -> f.status() != Finding.Status.FINE)
                .map(Finding::check)
                .toList();
    }

    private static double lowerHalf(ReceiptModel model, ToDoubleFunction<Decile> value) {
        List<Decile> half = model.calibration().subList(0, 5);
        return half.stream()
                        .mapToDouble(d -> d.share() * value.applyAsDouble(d))
                        .sum()
                / half.stream().mapToDouble(Decile::share).sum();
    }

    private static double atHalf(ReceiptModel model, ToDoubleFunction<Density> value) {
        List<Density> points = model.shaikh().densities();
        int right = (int) points.stream().filter(point -> point.e() < 0.5).count();
        Density a = points.get(right - 1);
        Density b = points.get(right);
        return value.applyAsDouble(a)
                + (value.applyAsDouble(b) - value.applyAsDouble(a)) * (0.5 - a.e()) / (b.e() - a.e());
    }

    @Test
    void theManualsExampleRuns() {
        Cacekit cacekit = Reference.CACEKIT;
        Table table = DiagnosticRates.trial(20, 0, 0, new SplittableRandom(1));
        Specification specification = Specification.builder()
                .outcome("y")
                .treatment("t")
                .receipt("r")
                .cluster("c")
                .covariates("x1")
                .build();

        Checks checks = Checks.defaults().withBalanceTerms(Term.parse("x1:x1"));
        Diagnoses diagnoses = new Diagnostics(cacekit).diagnose(table, specification, checks, Progress.NONE);
        List<Balance> balance = diagnoses.analysis().balance();

        assertThat(balance).extracting(Balance::term).containsExactly("x1", "x1:x1", "x1", "x1:x1");
        assertThat(balance).extracting(Balance::inModel).containsExactly(true, false, true, false);
    }
}
