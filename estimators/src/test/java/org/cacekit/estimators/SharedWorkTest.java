package org.cacekit.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cacekit.estimators.Fixtures.CLUSTERED;
import static org.cacekit.estimators.Fixtures.TRIAL;
import static org.cacekit.estimators.Fixtures.analyse;
import static org.cacekit.estimators.Fixtures.number;
import static org.cacekit.estimators.Fixtures.numbers;
import static org.cacekit.estimators.Fixtures.spec;
import static org.cacekit.estimators.Fixtures.with;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.cacekit.api.Component;
import org.cacekit.api.data.Table;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.api.variance.VarianceMethod;
import org.cacekit.estimators.blocks.Regression;
import org.cacekit.linalg.ejml.EjmlBackend;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways of saving work change no number. */
class SharedWorkTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "--cluster cluster --covariates x_gaps,kind --delta1 0.2",
                "--block room --covariates x1 --by grade --estimators itt,cace-tc,cace-t-dr,cace-t-lower,effect-11-dr",
                "--cluster cluster --covariates x1 --attrition weights --receipt-model probit"
            })
    void outcomesOfOneSampleGetWhatEachGetsAlone(String options) {
        Table table = with(
                numbers("flat", row -> 1),
                numbers("lost too", row -> Math.exp(number("y_lost", row) / 3)),
                numbers("binary", row -> number("y", row) > 5 ? 1 : 0));
        Specification spec = spec("--outcome y --treatment t --receipt r_gaps " + options).toBuilder()
                .outcomes(List.of("flat", "y", "score", "binary", "y_lost", "lost too", "x2"))
                .build();
        List<Analysis> together = Fixtures.CACEKIT.estimate(table, spec).analyses();
        for (String outcome : spec.outcomes().subList(1, 7)) {
            List<Analysis> alone = Fixtures.CACEKIT
                    .estimate(table, spec.toBuilder().outcome(outcome).build())
                    .analyses();
            assertThat(together.stream()
                            .filter(analysis -> analysis.outcome().equals(outcome))
                            .toList())
                    .usingRecursiveComparison()
                    .ignoringFieldsMatchingRegexes(".*adjustedPValue")
                    .isEqualTo(alone);
        }
    }

    /** An indicator of the outcome changes with it, as the value, as a weight and as a regressor. */
    @Test
    void anIndicatorOfTheOutcomeIsNotSharedBetweenOutcomes() {
        String top = Batch.indicator(TrialColumns.OUTCOME, 2);
        Cacekit cacekit = Parts.with(
                new Parts.Formula("value", trial -> trial.gap("value", Quantity.ONE, Quantity.column(top))),
                new Parts.Formula("weight", trial -> trial.gap("weight", Quantity.column(top), trial.receipt())),
                new Parts.Formula(
                        "regressor",
                        trial -> Regression.leastSquares(
                                        "regressor",
                                        List.of(Regressor.INTERCEPT, Regressor.asIs(top, "top")),
                                        Quantity.ONE,
                                        trial.receipt())
                                .coefficient(1)));
        Table table = with(numbers("a", row -> row % 3), numbers("b", row -> number("y", row) > 5 ? 2 : 0));
        Specification spec = spec(CLUSTERED + " --estimators value,weight,regressor");
        Analysis second = cacekit.estimate(
                        table, spec.toBuilder().outcomes(List.of("a", "b")).build())
                .analyses()
                .get(1);
        assertThat(second.estimates())
                .hasSize(3)
                .usingRecursiveComparison()
                .ignoringFieldsMatchingRegexes(".*adjustedPValue")
                .isEqualTo(cacekit.estimate(table, spec.toBuilder().outcome("b").build())
                        .analysis()
                        .estimates());
    }

    /** The backend's rule holds where a single equation goes round it. */
    @Test
    void aRowOfZeroWeightAddsNothingToTheJacobianOfAMean() {
        Regression fit = Regression.leastSquares("fit", List.of(Regressor.asIs("x", "x")), Quantity.ONE, Quantity.ONE);
        Regression mean =
                Regression.mean("mean", Quantity.ONE, Quantity.column("known").select(fit.fitted(), Quantity.ZERO));
        Batch batch = Batch.of(
                Map.of("x", new double[] {2, Double.POSITIVE_INFINITY, 3}, "known", new double[] {1, 0, 1}),
                new int[] {0, 3});
        double[][] jacobian = new double[1][1];
        mean.over(new Evaluation(batch, Parameters.empty().with(fit, 1).with(mean, 0), new EjmlBackend()))
                .addJacobian(0, 1, fit, jacobian);
        assertThat(jacobian[0][0]).isEqualTo(-5);
    }

    @Test
    void withoutGuiceThePartsAreTheSame() {
        Cacekit plain = Cacekit.of(new EjmlBackend());
        for (Function<Cacekit, List<? extends Component>> kind : List.<Function<Cacekit, List<? extends Component>>>of(
                Cacekit::estimators,
                Cacekit::variances,
                Cacekit::solvers,
                Cacekit::backends,
                Cacekit::receiptMethods)) {
            assertThat(kind.apply(plain).stream().map(Component::id).toList())
                    .isEqualTo(kind.apply(Fixtures.CACEKIT).stream()
                            .map(Component::id)
                            .toList());
        }
        assertThat(plain.estimate(TRIAL, spec(CLUSTERED)).analysis()).isEqualTo(analyse(TRIAL, CLUSTERED));
    }

    /** {@code Fit.resample} copies the units that the bootstrap weights. */
    @ParameterizedTest
    @ValueSource(strings = {"--covariates x1,kind --weights w", "--block site --equal-clusters --covariates x1"})
    void aSampleByWeightsIsTheSampleOfCopies(String options) {
        List<double[]> pairs = new ArrayList<>();
        VarianceMethod both = new Parts.Plain("both", (fit, estimands) -> {
            for (int seed = 0; seed < 5; seed++) {
                Parameters copied = fit.resample(new Random(seed)).solution().parameters();
                Parameters weighted =
                        fit.resampleEstimates(new Random(seed)).solution().parameters();
                estimands.forEach(
                        estimand -> pairs.add(new double[] {estimand.value(copied), estimand.value(weighted)}));
            }
            return Parts.builtIn("sandwich").assess(fit, estimands);
        });
        Parts.with(VarianceMethod.class, List.of(both))
                .estimate(TRIAL, spec(CLUSTERED + " --variance both " + options));
        assertThat(pairs)
                .hasSizeGreaterThan(80)
                .allSatisfy(pair -> assertThat(pair[1]).isCloseTo(pair[0], within(1e-10)));
    }
}
