package org.cacekit.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cacekit.estimators.Fixtures.CLUSTERED;
import static org.cacekit.estimators.Fixtures.TRIAL;
import static org.cacekit.estimators.Fixtures.all;
import static org.cacekit.estimators.Fixtures.analyse;
import static org.cacekit.estimators.Fixtures.assertSame;
import static org.cacekit.estimators.Fixtures.reason;
import static org.cacekit.estimators.Fixtures.spec;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cacekit.api.OptionException;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Cluster;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.spec.Term;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.trial.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** One estimator's failure leaves all others as they are. */
class FailingPartsTest {
    private static final String OPTIONS = CLUSTERED + " --covariates x1";

    private static Estimand rootOf(Trial trial, DoubleUnaryOperator f) {
        return Estimand.parameter(new Parts.ScoreOnly("mine", trial.e1(), trial.outcome(), f), 0);
    }

    static Stream<Arguments> failures() {
        Map<String, Function<Trial, Estimand>> all = Map.of(
                "the mine model", trial -> rootOf(trial, x -> 1 + x * x),
                "not finite", trial -> rootOf(trial, x -> Double.NaN),
                "the mine model failed with java.lang.ArithmeticException: no score",
                        trial -> rootOf(trial, x -> {
                            throw new ArithmeticException("no score");
                        }),
                "its definition failed with java.lang.IllegalStateException: no formula",
                        trial -> {
                            throw new IllegalStateException("no formula");
                        },
                "its definition failed with java.lang.NoClassDefFoundError: Learner (in org.cacekit.estimators.Parts$Formula)",
                        trial -> {
                            throw new NoClassDefFoundError("Learner");
                        },
                "the mine model failed with java.lang.StackOverflowError (in org.cacekit.estimators.Parts$ScoreOnly)",
                        trial -> rootOf(trial, x -> {
                            throw new StackOverflowError();
                        }),
                "List it in Estimator.terms",
                        trial -> trial.mean(
                                "x",
                                Quantity.ONE,
                                trial.regressors(Term.of("x2")).get(0).value()));
        return all.entrySet().stream()
                .flatMap(failure -> Stream.of(
                                " --solver newton",
                                " --solver levenberg-marquardt",
                                " --variance bootstrap --replications 20")
                        .map(how -> Arguments.of(failure.getKey(), failure.getValue(), how)));
    }

    @ParameterizedTest
    @MethodSource("failures")
    void itIsUnavailableAndTheRestAreGiven(String why, Function<Trial, Estimand> definition, String how) {
        Analysis analysis = Parts.with(new Parts.Formula("mine", definition))
                .estimate(TRIAL, spec(OPTIONS + how))
                .analysis();
        assertThat(reason(analysis, "mine")).contains(why);
        assertSame(analysis, analyse(TRIAL, OPTIONS + how), 1e-9);
    }

    @Test
    void aJacobianThatThrowsOnlyForTheVarianceIsCaughtToo() {
        record Late(Quantity e) implements Block {
            @Override
            public String name() {
                return "late failure";
            }

            @Override
            public List<String> parameters() {
                return List.of("theta");
            }

            @Override
            public List<Block> dependencies() {
                return Stacks.behind(e);
            }

            @Override
            public void addScore(Cluster cluster, Parameters theta, double[] score) {
                score[0] += cluster.at(theta).value(e)[0] - theta.get(this, 0);
            }

            @Override
            public void addJacobian(Cluster cluster, Parameters theta, Block by, double[][] jacobian) {
                if (!by.equals(this)) {
                    throw new UnsupportedOperationException("only my own");
                }
                jacobian[0][0]++;
            }
        }
        Estimator mine = new Parts.Formula("mine", trial -> Estimand.parameter(new Late(trial.e1()), 0));
        Analysis analysis = Parts.with(mine).estimate(TRIAL, spec(OPTIONS)).analysis();
        assertThat(reason(analysis, "mine")).contains("only my own");
        assertSame(analysis, analyse(TRIAL, OPTIONS), 1e-9);
    }

    @Test
    void aLogitThatDoesNotConvergeLeavesTheEstimatorsThatNeedNone() {
        Analysis analysis = analyse(TRIAL, OPTIONS + " --max-iterations 2");
        assertThat(analysis.estimates()).extracting(Estimate::estimator).containsExactly("itt", "cace-t-iv", "late");
        assertThat(reason(analysis, "cace-t"))
                .contains("treatment-arm receipt model did not converge", "--max-iterations");
    }

    @Test
    void aClashOfNamesIsAnError() {
        Estimator mine =
                new Parts.Formula("mine", trial -> Parts.ScoreOnly.mean("itt", trial, Quantity.ONE, trial.outcome()));
        assertThatThrownBy(() -> Parts.with(mine).estimate(TRIAL, spec(OPTIONS)))
                .isInstanceOf(OptionException.class)
                .hasMessageContainingAll("itt and mine", "blocks named 'itt'", "Rename");
    }
}
