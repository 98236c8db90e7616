package org.cacekit.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cacekit.estimators.Fixtures.CLUSTERED;
import static org.cacekit.estimators.Fixtures.TRIAL;
import static org.cacekit.estimators.Fixtures.analyse;

import java.util.List;
import java.util.Map;
import org.cacekit.api.data.Table;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Curve;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.trial.Regressor;
import org.cacekit.estimators.blocks.Regression;
import org.cacekit.linalg.ejml.EjmlBackend;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cases small enough to work out on paper. */
class ClosedFormsTest {
    private static final Quantity Y = Quantity.column("y");
    private static final double[] COUNTS = {1, 2, 3, 6};

    @Test
    void aMeanAndItsLogarithm() {
        Regression mean = Regression.mean("mean", Quantity.ONE, Y);
        Regression poisson = Regression.generalized("log", List.of(Regressor.INTERCEPT), Quantity.ONE, Y, Curve.EXP);
        double error = Math.sqrt(4 + 1 + 0 + 9) / 4;
        assertThat(solve(mean)).containsExactly(new double[] {3, error}, within(1e-12));
        assertThat(solve(poisson)).containsExactly(new double[] {Math.log(3), error / 3}, within(1e-10));
    }

    @Test
    void scoreAndJacobianOfOneCluster() {
        Regression mean = Regression.mean("mean", Quantity.ONE.times(2), Y);
        Parameters theta = Parameters.empty().with(mean, new double[] {1});
        Evaluation at = new Evaluation(Batch.of(Map.of("y", COUNTS), new int[] {0, 1, 4}), theta, new EjmlBackend());
        double[] score = {0};
        double[][] jacobian = {{0}};
        mean.addScore(at.cluster(1), theta, score);
        mean.addJacobian(at.cluster(1), theta, mean, jacobian);
        assertThat(score).containsExactly(2 * (1 + 2 + 5));
        assertThat(jacobian[0]).containsExactly(2 * 3);
        assertThat(at.batch().sumByCluster(COUNTS)).containsExactly(1, 11);
    }

    /** Without covariates, a delta moves the other arm's outcomes by itself times the share not served. */
    @Test
    void eachDeltaWorksAlone() {
        Analysis plain = analyse(TRIAL, CLUSTERED);
        assertThat(analyse(TRIAL, CLUSTERED + " --delta0 2").get("cace-t").estimate()
                        - plain.get("cace-t").estimate())
                .isCloseTo(-2 * (1 - plain.sample().treatment().receiptRate()), within(1e-10));
        double both = analyse(TRIAL, CLUSTERED + " --delta1 2 --delta0 2")
                .get("cace-tc")
                .estimate();
        double first = analyse(TRIAL, CLUSTERED + " --delta1 2").get("cace-tc").estimate();
        double second = analyse(TRIAL, CLUSTERED + " --delta0 2").get("cace-tc").estimate();
        assertThat(first - plain.get("cace-tc").estimate()).isCloseTo(both - second, within(1e-10));
    }

    @ParameterizedTest
    @ValueSource(strings = {"treatment", "control"})
    void theSharesAreEqualByConstructionUnlessEitherModelHasCovariates(String arm) {
        assertThat(analyse(TRIAL, CLUSTERED).find("share-gap")).isEmpty();
        assertThat(analyse(TRIAL, CLUSTERED + " --receipt-covariates-" + arm + " x1")
                        .find("share-gap"))
                .isPresent();
    }

    private static double[] solve(Regression block) {
        Estimate found = Fixtures.CACEKIT
                .solve(
                        Table.builder().numbers("y", COUNTS).build(),
                        null,
                        Map.of("it", block.coefficient(0)),
                        Settings.defaults().withVariance("sandwich"))
                .get(0);
        return new double[] {found.estimate(), found.stdError()};
    }
}
