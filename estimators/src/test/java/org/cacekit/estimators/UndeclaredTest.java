package org.cacekit.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cacekit.estimators.Fixtures.CACEKIT;
import static org.cacekit.estimators.Fixtures.CLUSTERED;
import static org.cacekit.estimators.Fixtures.TRIAL;
import static org.cacekit.estimators.Fixtures.analyse;
import static org.cacekit.estimators.Fixtures.assertSame;
import static org.cacekit.estimators.Fixtures.number;
import static org.cacekit.estimators.Fixtures.numbers;
import static org.cacekit.estimators.Fixtures.spec;
import static org.cacekit.estimators.Fixtures.warning;
import static org.cacekit.estimators.Fixtures.with;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Cluster;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.trial.ReceiptArm;
import org.cacekit.api.trial.ReceiptMethod;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.trial.Trial;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.api.trial.WeightedModel;
import org.cacekit.common.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sound plug-ins that break what the engine might be tempted to assume of them. */
class UndeclaredTest {
    private static final double CAP = 1.2;

    @ParameterizedTest
    @ValueSource(strings = {"mine", "mine,itt"})
    void aCappedWeightIsBootstrappedAsAColumnOfCappedWeightsIs(String estimators) {
        Estimator capped = new Parts.Formula("mine", trial -> {
            Quantity cap = Quantity.constant(CAP).dividedBy(trial.designWeight());
            return trial.gap("capped", cap.complement().isPositive().select(cap, Quantity.ONE));
        });
        String options = CLUSTERED + " --covariates x1 --variance bootstrap --replications 50 --weights ";
        Estimate got = Parts.with(capped)
                .estimate(TRIAL, spec(options + "w --estimators " + estimators))
                .analysis()
                .get("mine");
        Estimate want = analyse(
                        with(numbers("low", row -> Math.min(CAP, number("w", row)))), options + "low --estimators itt")
                .get("itt");
        assertThat(got.stdError()).isCloseTo(want.stdError(), within(1e-10));
    }

    @Test
    void theBuiltInBlocksStillLetTheBootstrapWeighUnits() {
        List<Block> blocks = new ArrayList<>();
        Estimator spy = new Parts.Formula("spy", trial -> {
            CACEKIT.estimators().stream()
                    .filter(each -> !each.isOnRequest())
                    .forEach(each -> blocks.addAll(each.define(trial).stack()));
            return trial.gap("spy", Quantity.ONE);
        });
        Parts.with(spy)
                .estimate(
                        TRIAL,
                        spec(
                                "--outcome y_lost --treatment t --receipt r --block room --covariates x1 --attrition weights --estimators spy"));
        assertThat(blocks).isNotEmpty().allMatch(block -> block.isProportionalTo(TrialColumns.WEIGHT));
    }

    /** The sum of z (y - b x1) is 0, with a fitted chance as z. Its weight has no parameters, but its Jacobian has. */
    private record Instrumented(Quantity z, Quantity x, Quantity y) implements WeightedModel {
        @Override
        public String name() {
            return "instrumented";
        }

        @Override
        public List<String> parameters() {
            return List.of("b");
        }

        @Override
        public List<Block> dependencies() {
            return Stacks.behind(z);
        }

        @Override
        public boolean isLinear() {
            return true;
        }

        @Override
        public List<Regressor> regressors() {
            return List.of(Regressor.INTERCEPT);
        }

        @Override
        public Quantity weight() {
            return Quantity.ONE;
        }

        @Override
        public Quantity fitted() {
            return Quantity.ZERO;
        }

        @Override
        public Quantity weightedResidual() {
            return y;
        }

        @Override
        public void addScore(Cluster cluster, Parameters theta, double[] score) {
            Evaluation at = cluster.at(theta);
            for (int i = 0; i < cluster.size(); i++) {
                score[0] += at.value(z)[i] * (at.value(y)[i] - theta.get(this, 0) * at.value(x)[i]);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"newton", "levenberg-marquardt"})
    void aFittedInstrumentGivesTheRatioOfItsTwoMeans(String solver) {
        Estimator direct = new Parts.Formula(
                "direct",
                trial -> Estimand.parameter(new Instrumented(trial.e1(), trial.receipt(), trial.outcome()), 0));
        Estimator ratio = new Parts.Formula(
                "ratio",
                trial -> trial.mean("zy", trial.e1(), trial.outcome())
                        .dividedBy(trial.mean("zx", trial.e1(), trial.receipt())));
        Analysis found = Parts.with(direct, ratio)
                .estimate(
                        TRIAL,
                        spec(CLUSTERED + " --covariates x1 --estimators direct,ratio --variance sandwich --solver "
                                + solver))
                .analysis();
        assertThat(found.get("direct").estimate()).isCloseTo(found.get("ratio").estimate(), within(1e-7));
        assertThat(found.get("direct").stdError()).isCloseTo(found.get("ratio").stdError(), within(1e-6));
    }

    @Test
    void aCrossProductFollowsArraysThatTheCallerRefills() {
        int n = 200;
        Batch batch = Batch.of(Map.of("a", Vectors.filled(n, 2), "b", Vectors.filled(n, 3)), new int[] {0, n});
        Evaluation at = Evaluation.withShortcuts(
                batch, Parameters.empty(), CACEKIT.backends().get(0));
        double[][] x = {batch.column("a"), batch.column("b"), batch.column(Batch.ONES)};
        double[] weight = Vectors.filled(n, 1);
        at.crossProduct(x, x, weight, 0, n)[0][1] = -1;
        assertThat(at.crossProduct(x, x, weight, 0, n)[0][1]).isEqualTo(2 * 3 * n);
        Arrays.fill(weight, 5);
        assertThat(at.crossProduct(x, x, weight, 0, n)[0][1]).isEqualTo(5 * 2 * 3 * n);
        x[0] = Vectors.filled(n, 7);
        assertThat(at.crossProduct(x, x, weight, 0, n)[0][1]).isEqualTo(5 * 7 * 3 * n);
        Arrays.fill(x[0], 11);
        assertThat(at.crossProduct(x, x, weight, 0, n)[0][1]).isEqualTo(5 * 11 * 3 * n);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " --attrition weights"})
    void someoneWhoLacksAFurtherOutcomeLacksTheOutcome(String attrition) {
        Estimator events =
                new Parts.Formula("mine", trial -> trial.gap("events", Quantity.ONE, trial.furtherOutcome("r_gaps"))) {
                    @Override
                    public List<String> furtherOutcomes(Settings settings) {
                        return List.of("r_gaps");
                    }
                };
        String options = " --treatment t --receipt r --cluster cluster --covariates x1" + attrition;
        Analysis got = Parts.with(events)
                .estimate(TRIAL, spec("--outcome y --estimators mine" + options))
                .analysis();
        Analysis want = analyse(TRIAL, "--outcome r_gaps --estimators itt" + options);
        assertThat(got.get("mine").estimate()).isCloseTo(want.get("itt").estimate(), within(1e-12));
        assertThat(got.get("mine").sandwichStdError()).isCloseTo(want.get("itt").sandwichStdError(), within(1e-12));
        assertThat(got.sample().dropped()).isEqualTo(want.sample().dropped());
        assertThat(warning(got, "further-outcome")).contains("'r_gaps'");
    }

    @Test
    void aReceiptModelThatLooksAtTheOutcomeIsMadeAgainForEach() {
        ReceiptMethod peeking = new ReceiptMethod() {
            @Override
            public String id() {
                return "peeking";
            }

            @Override
            public String description() {
                return "a test";
            }

            @Override
            public Quantity probability(Trial trial, ReceiptArm arm) {
                Estimand mean = trial.mean("mean", Quantity.ONE, trial.outcome());
                return Quantity.constant(
                        mean.value(trial.solve(mean.stack()).solution().parameters()) > 1 ? 0.3 : 0.6);
            }
        };
        Cacekit cacekit = Parts.with(ReceiptMethod.class, List.of(peeking));
        String options = " --treatment t --receipt r --cluster cluster --receipt-model peeking --estimators cace-tc";
        assertSame(
                cacekit.estimate(TRIAL, spec("--outcome y,x1" + options))
                        .analyses()
                        .get(1),
                cacekit.estimate(TRIAL, spec("--outcome x1" + options)).analysis(),
                1e-12);
    }
}
