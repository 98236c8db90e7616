package org.cacekit.verification.simulation;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cacekit.verification.simulation.DesignParameter.ATTRITION_RATE_TREATMENT;
import static org.cacekit.verification.simulation.DesignParameter.ATTRITION_SLOPE_TREATMENT;
import static org.cacekit.verification.simulation.DesignParameter.BLOCKS;
import static org.cacekit.verification.simulation.DesignParameter.BLOCK_EFFECT_GAP;
import static org.cacekit.verification.simulation.DesignParameter.BLOCK_OUTCOME_GAP;
import static org.cacekit.verification.simulation.DesignParameter.BLOCK_SHARE_GAP;
import static org.cacekit.verification.simulation.DesignParameter.BLOCK_UPTAKE_GAP;
import static org.cacekit.verification.simulation.DesignParameter.CLUSTERS;
import static org.cacekit.verification.simulation.DesignParameter.EFFECT_SLOPE;
import static org.cacekit.verification.simulation.DesignParameter.ICC;
import static org.cacekit.verification.simulation.DesignParameter.LOG_WEIGHT_SD;
import static org.cacekit.verification.simulation.DesignParameter.MAX_CLUSTER_SIZE;
import static org.cacekit.verification.simulation.DesignParameter.MIN_CLUSTER_SIZE;
import static org.cacekit.verification.simulation.DesignParameter.OFFER_EFFECT;
import static org.cacekit.verification.simulation.DesignParameter.OUTCOME_MEAN;
import static org.cacekit.verification.simulation.DesignParameter.PEOPLE;
import static org.cacekit.verification.simulation.DesignParameter.RECEIPT_RATE_CONTROL;
import static org.cacekit.verification.simulation.DesignParameter.R_SQUARED;
import static org.cacekit.verification.simulation.DesignParameter.SERVICE_EFFECT_CONTROL;
import static org.cacekit.verification.simulation.DesignParameter.SERVICE_EFFECT_TREATMENT;
import static org.cacekit.verification.simulation.DesignParameter.SHARE_TREATED;
import static org.cacekit.verification.simulation.DesignParameter.STRENGTH_CONTROL;
import static org.cacekit.verification.simulation.DesignParameter.STRENGTH_TREATMENT;
import static org.cacekit.verification.simulation.DesignParameter.SUBGROUPS;
import static org.cacekit.verification.simulation.DesignParameter.SUBGROUP_EFFECT_GAP;
import static org.cacekit.verification.simulation.DesignParameter.TRUE_ODDS_RATIO;
import static org.cacekit.verification.simulation.DesignParameter.WEIGHT_EFFECT;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.cacekit.api.OptionException;
import org.cacekit.api.Progress;
import org.cacekit.api.spec.Attrition;
import org.cacekit.api.spec.Missing;
import org.cacekit.api.spec.Scale;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.api.spec.TimeSummary;
import org.cacekit.estimators.Cacekit;
import org.cacekit.linalg.ejml.EjmlModule;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationTest {
    private final Cacekit cacekit = Cacekit.create(new EjmlModule());

    @Test
    void imputationRemovesTheBiasOfGapsInACovariateThatDrivesReceipt() {
        Scenario gaps = Scenario.builder()
                .set(PEOPLE, 2000)
                .strengthScale(Scenario.StrengthScale.PER_SD)
                .set(STRENGTH_TREATMENT, 0.25)
                .set(R_SQUARED, 0.6)
                .set(DesignParameter.GAP_RATE, 0.4)
                .set(DesignParameter.GAP_SLOPE, 1)
                .build();
        assertBiased(run(gaps, 50, spec -> spec, "cace-t").get(0));
        assertUnbiased(run(gaps, 50, spec -> spec.missing(Missing.IMPUTE).imputations(2), "cace-t")
                .get(0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"MEAN", "RISK"})
    void censoredTimesAreEstimatedWithoutBias(TimeSummary summary) {
        Scenario times = Scenario.builder()
                .set(PEOPLE, 2000)
                .set(DesignParameter.HORIZON, 2)
                .summary(summary)
                .set(DesignParameter.CENSORING_RATE, 0.3)
                .set(DesignParameter.CENSORING_RATIO, 2)
                .build();
        run(times, 40, spec -> spec, "itt", "cace-t").forEach(SimulationTest::assertUnbiased);
    }

    @Test
    void theRightOddsRatioRemovesTheBiasOfLinkedReceipt() {
        Scenario linked =
                Scenario.builder().set(PEOPLE, 1000).set(TRUE_ODDS_RATIO, 6).build();
        assertBiased(run(linked, 20, spec -> spec, "share-11").get(0));
        assertUnbiased(
                run(linked, 20, spec -> spec.receiptOddsRatio(6), "share-11").get(0));
    }

    @Test
    void allowingForBlocksRemovesTheBiasOfPairsThatDifferInUptake() {
        Scenario pairs = small(100)
                .matchedPairs(true)
                .set(BLOCK_UPTAKE_GAP, 5)
                .set(BLOCK_OUTCOME_GAP, 2)
                .build();
        Performance ignoring =
                run(pairs, 20, spec -> spec.blockUptake(false), "cace-t").get(0);
        assertBiased(ignoring);
        assertThat(requireNonNull(ignoring.caveats())
                        .byCode()
                        .get("blocks-drive-uptake")
                        .value())
                .isGreaterThan(0.8);
        assertUnbiased(run(pairs, 20, spec -> spec, "cace-t").get(0));
    }

    /** The offer alone adds a whole standard deviation, so the effect on those never served is plain in every trial. */
    @Test
    void caveatsAreCountedForTheEstimatesThatTheyDoubt() {
        Scenario offer = Scenario.builder()
                .set(PEOPLE, 2000)
                .set(DesignParameter.OFFER_EFFECT, 1)
                .build();
        List<Performance> results = run(offer, 5, spec -> spec, "itt", "cace-t");
        Performance.CaveatRates itt = requireNonNull(results.get(0).caveats());
        assertThat(itt.byCode()).isEmpty();
        assertThat(itt.doubted().value()).isZero();
        assertThat(itt.anyDoubted().value()).isOne();
        assertThat(requireNonNull(results.get(1).caveats()).byCode())
                .containsEntry("never-served-effect", new Measure(1, 0));
        assertThat(requireNonNull(run(offer, 5, spec -> spec.checks(false), "cace-t")
                                .get(0)
                                .caveats())
                        .anyDoubted()
                        .value())
                .isZero();
    }

    @Test
    void attritionWeightsKeepTheirCovariatesWhereTheOutcomeModelHasNone() {
        Scenario lost = Scenario.builder()
                .set(PEOPLE, 1000)
                .set(ATTRITION_RATE_TREATMENT, 0.3)
                .set(ATTRITION_SLOPE_TREATMENT, -2)
                .build();
        Function<Attrition, Performance> run = rule -> Simulation.of(lost)
                .withReplications(40)
                .withOutcomeCovariates(Simulation.OutcomeCovariates.WITHOUT)
                .withSpecification(lost.specification().toBuilder()
                        .attrition(rule)
                        .estimators(List.of("itt"))
                        .build())
                .run(cacekit, Progress.NONE)
                .get(0);
        assertBiased(run.apply(Attrition.DROP));
        assertUnbiased(run.apply(Attrition.WEIGHTS));
    }

    /** Always-takers have the mean plus 0.3 if treated, and plus 0.1 if not. */
    @Test
    void ratiosAreHeldAgainstTheTrueRatio() {
        Scenario scenario = Scenario.builder()
                .set(PEOPLE, 1000)
                .set(OUTCOME_MEAN, 2)
                .set(STRENGTH_TREATMENT, 0)
                .set(STRENGTH_CONTROL, 0)
                .build();
        List<Performance> results = run(scenario, 30, spec -> spec.scale(Scale.RATIO));
        assertThat(results)
                .extracting(Performance::estimator)
                .containsExactly("itt", "cace-t", "cace-tc", "always-takers");
        assertThat(results.get(3).truth()).isCloseTo(2.3 / 2.1, within(0.002));
        results.forEach(SimulationTest::assertUnbiased);
        assertThat(requireNonNull(results.get(3).power()).value()).isLessThan(0.9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "bootstrap"})
    void threadsChangeNoNumber(String variance) {
        Scenario scenario = small(12).set(SUBGROUPS, 2).build();
        Settings settings = Settings.defaults().withVariance(variance).withReplications(20);
        Function<Settings, List<Performance>> run =
                how -> run(scenario, 6, spec -> spec.settings(how), "cace-t", "share-11");
        List<Performance> one = run.apply(settings.withThreads(1));
        assertThat(one)
                .allMatch(result -> result.sd() != null)
                .isEqualTo(run.apply(settings.withThreads(3)))
                .isNotEqualTo(run.apply(settings.withSeed(2)));
    }

    @Test
    void theFirstReplicationIsTheTrialThatTheSeedDraws() {
        Scenario scenario = small(20).build();
        double first = cacekit.estimate(scenario.draw(1).table(), scenario.specification())
                .analysis()
                .get("cace-t")
                .estimate();
        Performance two = run(scenario, 2, spec -> spec, "cace-t").get(0);
        // Two values lie sd / sqrt(2) to either side of their mean.
        assertThat(Math.abs(first - requireNonNull(two.mean()).value()))
                .isCloseTo(requireNonNull(two.sd()).value() / Math.sqrt(2), within(1e-12));
    }

    @Test
    void spreadCoverageAndPowerOfADifferenceInMeansAreThoseOfTheory() {
        Scenario scenario = Scenario.builder()
                .set(PEOPLE, 200)
                .set(SHARE_TREATED, 0.5)
                .set(OFFER_EFFECT, 0.28)
                .set(SERVICE_EFFECT_TREATMENT, 0)
                .set(SERVICE_EFFECT_CONTROL, 0)
                .build();
        Performance itt =
                run(scenario, 600, spec -> spec.covariates(List.of()), "itt").get(0);
        assertThat(itt.truth()).isCloseTo(0.28, within(1e-12));
        assertNear(itt.sd(), Math.sqrt(4.0 / 200));
        assertNear(itt.coverage(), 0.95);
        assertNear(itt.power(), 0.504); // R: power.t.test(n = 100, delta = 0.28)
        assertThat(requireNonNull(itt.mean()).mcError()).isCloseTo(Math.sqrt(0.02 / 600), withinPercentage(12));
        assertThat(requireNonNull(itt.sd()).mcError()).isCloseTo(Math.sqrt(0.02 / 1200), withinPercentage(25));
    }

    @Test
    void theReceiptModelsKeepTheirCovariatesWhenTheOutcomeModelHasNone() {
        Scenario scenario = large().build();
        List<Performance> both = Simulation.of(scenario)
                .withReplications(40)
                .withSpecification(scenario.specification().toBuilder()
                        .estimators(List.of("cace-t"))
                        .build())
                .run(cacekit, Progress.NONE);
        assertThat(both).extracting(Performance::covariates).containsExactly(false, true);
        both.forEach(SimulationTest::assertUnbiased);
    }

    @Test
    void delta1UndoesTheBiasOfPuttingTheWholeEffectInTheTreatedOutcome() {
        // With so little noise, a few trials pin the limit down.
        Scenario scenario = Scenario.builder()
                .set(PEOPLE, 4000)
                .set(R_SQUARED, 0.99)
                .set(STRENGTH_TREATMENT, 0)
                .outcomeModel(Scenario.OutcomeModel.TREATED_ONLY)
                .build();
        Performance plain = run(scenario, 20, spec -> spec, "always-takers").get(0);
        assertThat(plain.truth()).isCloseTo(0.2, within(1e-12));
        assertNear(plain.mean(), 0.25);
        assertBiased(plain);
        run(scenario, 20, spec -> spec.delta1(-0.1), "cace-tc", "always-takers")
                .forEach(SimulationTest::assertUnbiased);
    }

    @Test
    void theDoublyRobustEstimatorNeedsOnlyOneRightModel() {
        Scenario scenario = large().set(EFFECT_SLOPE, 2).build();
        List<Term> both = Term.parse("x1,x2");
        List<Term> one = Term.parse("x1");
        List<Performance> receiptWrong =
                run(scenario, 60, spec -> spec.covariates(both).receiptCovariates(one), "cace-t", "cace-t-dr");
        assertBiased(receiptWrong.get(0));
        assertUnbiased(receiptWrong.get(1));
        assertUnbiased(run(scenario, 60, spec -> spec.covariates(one).receiptCovariates(both), "cace-t-dr")
                .get(0));
        assertBiased(run(scenario, 60, spec -> spec.covariates(one).receiptCovariates(one), "cace-t-dr")
                .get(0));
    }

    @Test
    void ignoringBlocksOrWeightsIsBiasedAndUsingThemIsNot() {
        Scenario scenario = large().set(BLOCKS, 2)
                .set(SHARE_TREATED, 0.5)
                .set(BLOCK_SHARE_GAP, 0.6)
                .set(BLOCK_EFFECT_GAP, 1)
                .set(ICC, 0)
                .set(LOG_WEIGHT_SD, 0.5)
                .set(WEIGHT_EFFECT, 0.5)
                .build();
        assertUnbiased(run(scenario, 30, spec -> spec, "cace-t").get(0));
        assertBiased(run(scenario, 30, spec -> spec.block(null), "cace-t").get(0));
        assertBiased(run(scenario, 30, spec -> spec.weights(null), "cace-t").get(0));
    }

    @Test
    void theSubgroupTestRejectsUnequalEffectsAndSeldomEqualOnes() {
        assertThat(rejection(small(20).set(SUBGROUPS, 2), 150)).isLessThan(0.1);
        assertThat(rejection(small(20).set(SUBGROUPS, 2).set(SUBGROUP_EFFECT_GAP, 2), 20))
                .isEqualTo(1);
    }

    @Test
    void failedFitsAreCountedWithTheirReason() {
        List<Performance> oneSided =
                run(small(20).set(RECEIPT_RATE_CONTROL, 0).build(), 5, spec -> spec, "cace-t", "always-takers");
        assertThat(oneSided).extracting(Performance::failures).containsExactly(0, 5);
        assertThat(oneSided.get(1).mean()).isNull();
        assertThat(oneSided.get(1).firstFailure()).contains("describes no one");
        Performance rare = run(small(6).set(RECEIPT_RATE_CONTROL, 0.1).build(), 40, spec -> spec, "always-takers")
                .get(0);
        assertThat(rare.failures()).isBetween(1, 38);
        assertThat(rare.mean()).isNotNull();
    }

    @Test
    void aWrongOptionEndsTheRun() {
        assertThatThrownBy(() -> run(small(20).build(), 5, spec -> spec.covariates("x9"), "itt"))
                .isInstanceOf(OptionException.class)
                .hasMessageContaining("x9");
    }

    private double rejection(Scenario.Builder design, int replications) {
        Performance result =
                run(design.build(), replications, spec -> spec, "cace-t").get(0);
        return requireNonNull(requireNonNull(result.equalEffects()).rejection()).value();
    }

    private static Scenario.Builder small(int clusters) {
        return Scenario.builder()
                .set(CLUSTERS, clusters)
                .set(MIN_CLUSTER_SIZE, 10)
                .set(MAX_CLUSTER_SIZE, 20);
    }

    /** Covariates that matter enough for a wrong model to show. */
    private static Scenario.Builder large() {
        return Scenario.builder()
                .set(PEOPLE, 2000)
                .strengthScale(Scenario.StrengthScale.PER_SD)
                .set(STRENGTH_TREATMENT, 0.2);
    }

    private List<Performance> run(
            Scenario scenario, int replications, UnaryOperator<Specification.Builder> change, String... ids) {
        return Simulation.of(scenario)
                .withReplications(replications)
                .withOutcomeCovariates(Simulation.OutcomeCovariates.WITH)
                .withSpecification(change.apply(scenario.specification().toBuilder())
                        .estimators(List.of(ids))
                        .build())
                .run(cacekit, Progress.NONE);
    }

    private static void assertUnbiased(Performance result) {
        assertNear(result.mean(), requireNonNull(result.truth()));
    }

    private static void assertBiased(Performance result) {
        Measure mean = requireNonNull(result.mean());
        assertThat(Math.abs(mean.value() - requireNonNull(result.truth()))).isGreaterThan(8 * mean.mcError());
    }

    private static void assertNear(@Nullable Measure measure, double expected) {
        assertThat(requireNonNull(measure).value()).isCloseTo(expected, within(4 * measure.mcError()));
    }
}
