package org.cacekit.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.cacekit.api.Progress;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Differences;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.Trial;
import org.cacekit.engine.PreparedData;
import org.cacekit.engine.Run;
import org.cacekit.engine.model.Study;
import org.cacekit.linalg.ejml.EjmlBackend;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every analytic derivative against central differences, away from the root, where fewer terms vanish. */
class JacobianTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                " --covariates x1,kind --weights w --block site --delta1 0.4 --delta0 -0.7",
                " --covariates x1 --receipt-covariates-control x2,x_gaps",
                " --covariates x1 --receipt-model probit --receipt-odds-ratio 3 --delta1 0.4 --delta0 -0.7",
                " --covariates x1 --receipt-odds-ratio 0.05",
                " --covariates x1 --receipt-odds-ratio inf"
            })
    void blocksAndEstimands(String options) {
        Specification spec = Fixtures.spec(Fixtures.CLUSTERED + " --dose grade" + options);
        try (Run run = Fixtures.CACEKIT.engine().start(spec.settings(), Progress.NONE);
                PreparedData prepared = run.prepare(run.source(Fixtures.TRIAL, spec), spec)) {
            Study study = prepared.study("y", prepared.subgroups().get(0));
            Trial trial = study.trial();
            List<Estimand> estimands = Fixtures.CACEKIT.estimators().stream()
                    .map(estimator -> estimator.define(trial))
                    .toList();
            List<Block> blocks = Stacks.closure(estimands.stream()
                    .flatMap(estimand -> estimand.stack().stream())
                    .toList());
            assertThat(blocks).hasSize(31);
            Parameters theta = Parameters.empty();
            Random random = new Random(1);
            for (Block block : blocks) {
                theta = theta.with(
                        block,
                        random.doubles(block.parameters().size(), -0.8, 0.8).toArray());
            }
            for (Batch batch : study.data().inMemory("")) {
                for (Block block : blocks) {
                    checkBlock(block, new Evaluation(batch, theta, new EjmlBackend()));
                }
            }
            for (Estimand estimand : estimands) {
                checkGradient(estimand, theta);
            }
        }
    }

    private static void checkBlock(Block block, Evaluation at) {
        for (Block by : Stacks.inputs(block)) {
            double[][] analytic =
                    new double[block.parameters().size()][by.parameters().size()];
            double[][] numerical =
                    new double[block.parameters().size()][by.parameters().size()];
            block.over(at).addJacobian(1, 2, by, analytic);
            Differences.addJacobian(block, at.cluster(1), at.parameters(), by, numerical);
            for (int row = 0; row < analytic.length; row++) {
                assertThat(analytic[row])
                        .as("%s by %s", block.name(), by.name())
                        .containsExactly(numerical[row], within(1e-6));
            }
        }
    }

    private static void checkGradient(Estimand estimand, Parameters theta) {
        for (Block block : estimand.stack()) {
            for (int k = 0; k < block.parameters().size(); k++) {
                double[] up = theta.of(block);
                double[] down = theta.of(block);
                up[k] += 1e-7;
                down[k] -= 1e-7;
                double slope = (estimand.value(theta.with(block, up)) - estimand.value(theta.with(block, down))) / 2e-7;
                assertThat(estimand.gradient(theta).get(block, k))
                        .isCloseTo(slope, within(1e-6 * Math.max(1, Math.abs(slope))));
            }
        }
    }
}
