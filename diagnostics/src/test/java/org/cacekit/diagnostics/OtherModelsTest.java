package org.cacekit.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.inject.multibindings.Multibinder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cacekit.api.Progress;
import org.cacekit.api.data.Table;
import org.cacekit.api.equations.Curve;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.result.Unavailable;
import org.cacekit.api.spec.Attrition;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.api.trial.ReceiptArm;
import org.cacekit.api.trial.ReceiptMethod;
import org.cacekit.api.trial.Trial;
import org.cacekit.estimators.Cacekit;
import org.cacekit.estimators.blocks.Conditions;
import org.cacekit.estimators.blocks.Regression;
import org.cacekit.linalg.ejml.EjmlModule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Diagnostics under receipt models that are no logit, and under attrition weights. */
class OtherModelsTest {
    private static final Checks REFIT = Checks.defaults().withRefitBy("half");

    private record Method(String id, BiFunction<Trial, ReceiptArm, Quantity> model) implements ReceiptMethod {
        @Override
        public String description() {
            return id;
        }

        @Override
        public Quantity probability(Trial trial, ReceiptArm arm) {
            return model.apply(trial, arm);
        }
    }

    private static Diagnosis diagnose(BiFunction<Trial, ReceiptArm, Quantity> model, double oddsRatio) {
        Cacekit cacekit = Cacekit.create(
                new EjmlModule(),
                binder -> Multibinder.newSetBinder(binder, ReceiptMethod.class)
                        .addBinding()
                        .toInstance(new Method("own", model)));
        Specification spec = Reference.SPEC.toBuilder()
                .receiptModel("own")
                .receiptOddsRatio(oddsRatio)
                .build();
        return new Diagnostics(cacekit)
                .diagnose(Reference.TABLE, spec, REFIT, Progress.NONE)
                .analysis();
    }

    @Test
    void entropyBalancingBalancesExactlyAndIsToldOfChancesAboveOne() {
        Diagnosis found = diagnose(
                (trial, arm) -> Conditions.of(
                                arm.name(),
                                arm.regressors(),
                                index -> trial.designWeight()
                                        .times(arm.own()
                                                .times(trial.receipt())
                                                .minus(arm.opposite().times(index.map(Curve.EXP)))))
                        .index()
                        .map(Curve.EXP),
                1);
        assertThat(found.balance())
                .hasSize(8)
                .allSatisfy(row -> assertThat(row.stdDiff()).isCloseTo(0, within(1e-8)));
        ReceiptModel model = found.models().get(0);
        assertThat(model.method()).isEqualTo("own");
        assertThat(model.ownArm().max()).isGreaterThan(1);
        assertThat(model.shaikh().densities())
                .allMatch(point -> point.reweighted() >= 0)
                .anyMatch(point -> point.e() > 1);
        assertThat(found.verdict()).extracting(Finding::check).contains("range");
    }

    @Test
    void aModelWithNoIndexHasNoCoefficientsAndSaysWhyItIsNotRefitted() {
        Diagnosis found = diagnose((trial, arm) -> trial.average(arm.name(), arm.own(), trial.receipt()), 1);
        assertThat(found.models()).hasSize(2).allSatisfy(model -> {
            assertThat(model.coefficients()).isEmpty();
            assertThat(model.auc()).isCloseTo(0.5, within(1e-12));
        });
        assertThat(found.balance())
                .hasSize(8)
                .allSatisfy(row -> assertThat(row.weighted()).isCloseTo(row.unweighted(), within(1e-9)));
        assertThat(found.unavailable()).extracting(Unavailable::estimator).contains("treatment-refit");
    }

    @ParameterizedTest
    @CsvSource({"true, 1", "true, 4", "false, 1", "false, 4"})
    void aModelThatFailsInOneArmLeavesTheRest(boolean throwing, double oddsRatio) {
        Diagnosis found = diagnose(
                (trial, arm) -> {
                    if (arm.name().startsWith("control") && throwing) {
                        throw new IllegalStateException("out of order");
                    }
                    Quantity r = arm.name().startsWith("control") ? Quantity.constant(Double.NaN) : trial.receipt();
                    return Regression.logit(
                                    arm.name(),
                                    arm.regressors(),
                                    trial.designWeight().times(arm.own()),
                                    r)
                            .fitted();
                },
                oddsRatio);
        Reference.agrees(found.models().get(0).coefficients().get(1).estimate(), "coefficient/treatment/x/estimate");
        assertThat(found.models()).hasSize(1);
        assertThat(found.balance()).hasSize(oddsRatio == 1 ? 4 : 0);
        assertThat(found.comparisons()).hasSize(5 * 4 + 1);
        assertThat(found.verdict())
                .filteredOn(finding -> finding.check().equals("model"))
                .singleElement()
                .satisfies(finding -> assertThat(finding.message())
                        .contains("control arm")
                        .contains(throwing ? "out of order" : "finite"));
    }

    /** Forty people in each cell of arm by a, of whom half respond if a is 1. Nobody with b = 1 is served. */
    private static Table cells() {
        Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>();
        columns.put("t", i -> i < 80 ? 1 : 0);
        columns.put("a", i -> i % 80 < 40 ? 1 : 0);
        columns.put("b", i -> i % 5 == 0 ? 1 : 0);
        columns.put("r", i -> i % 5 != 0 && i % 3 != 0 ? 1 : 0);
        columns.put("y", i -> i % 80 < 20 ? Double.NaN : Math.sin(i));
        Table.Builder table = Table.builder();
        columns.forEach((name, value) ->
                table.numbers(name, IntStream.range(0, 160).mapToDouble(value).toArray()));
        return table.build();
    }

    private static Diagnosis diagnoseCells(Attrition attrition) {
        Specification.Builder spec = Specification.builder()
                .outcome("y")
                .treatment("t")
                .receipt("r")
                .covariates("a")
                .attrition(attrition);
        if (attrition == Attrition.WEIGHTS) {
            spec.responseCovariates(Term.parse("a"));
        }
        return new Diagnostics(Reference.CACEKIT)
                .diagnose(cells(), spec.build(), Checks.defaults().withBalanceTerms(Term.parse("b")), Progress.NONE)
                .analysis();
    }

    @Test
    void aSaturatedResponseModelRestoresTheArmsMean() {
        assertThat(diagnoseCells(Attrition.WEIGHTS).responseModels()).hasSize(2).allSatisfy(model -> {
            assertThat(model.rate()).isCloseTo(0.75, within(1e-12));
            assertThat(model.chances().min()).isCloseTo(0.5, within(1e-9));
            ResponseModel.Gap a = model.balance().get(0);
            assertThat(a.everyone()).isCloseTo(0.5, within(1e-12));
            assertThat(a.respondents()).isCloseTo(1.0 / 3, within(1e-12));
            assertThat(a.weighted()).isCloseTo(0.5, within(1e-9));
            assertThat(a.stdDiffBefore()).isCloseTo(1.0 / 3, within(1e-12));
        });
    }

    @Test
    void aTermThatIsConstantAmongRecipientsAloneIsFlagged() {
        Diagnosis found = diagnoseCells(Attrition.DROP);
        assertThat(found.balance())
                .filteredOn(Balance::isUnmatched)
                .hasSize(2)
                .allMatch(row -> row.term().equals("b") && row.exceeds(Balance.LARGE));
        assertThat(found.verdict().get(0).status()).isEqualTo(Finding.Status.CONCERN);
        assertThat(found.verdict().get(0).message()).contains("same value of 'b'");
    }
}
