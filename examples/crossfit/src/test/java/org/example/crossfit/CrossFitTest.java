package org.example.crossfit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.estimators.Cacekit;
import org.cacekit.linalg.ejml.EjmlModule;
import org.cacekit.verification.contract.Contract;
import org.junit.jupiter.api.Test;

class CrossFitTest {
    private static final double EFFECT = 0.3;

    private final Cacekit cacekit = Cacekit.create(new EjmlModule(), new CrossFitModule());

    /** With a fold for each unit, nothing is left to the deal, and every check applies. */
    @Test
    void keepsTheContractWhenItLeavesOneUnitOut() {
        Contract.forReceiptModel(cacekit, "crossfit")
                .set("crossfit.folds", "2000")
                .verify();
    }

    /** The deal into five folds follows the units' labels. */
    @Test
    void keepsTheRestOfItWithFiveFolds() {
        Contract.forReceiptModel(cacekit, "crossfit")
                .without("labels")
                .without("clusters-of-one")
                .verify();
    }

    @Test
    void removesTheBiasOfAnOmittedSquare() {
        int trials = 100;
        double logit = 0;
        double crossfit = 0;
        for (int seed = 0; seed < trials; seed++) {
            Table trial = withASquare(seed);
            logit += (analyse(trial, "logit").get("cace-t-dr").estimate() - EFFECT) / trials;
            crossfit += (analyse(trial, "crossfit").get("cace-t-dr").estimate() - EFFECT) / trials;
        }
        assertThat(logit).isGreaterThan(0.1);
        assertThat(crossfit).isCloseTo(0, within(0.02));
    }

    @Test
    void theResultsSayThatItsFitIsTakenAsGiven() {
        assertThat(analyse(withASquare(1), "crossfit").warnings())
                .extracting(Warning::code)
                .contains("weights-taken-as-given");
    }

    private Analysis analyse(Table trial, String model) {
        Specification spec = Specification.builder()
                .outcome("y")
                .treatment("t")
                .receipt("r")
                .cluster("c")
                .covariates("x")
                .receiptModel(model)
                .estimators(List.of("cace-t-dr"))
                .checks(false)
                .build();
        return cacekit.estimate(trial, spec).analysis();
    }

    /** Receipt and the outcome both follow the square of x, which the analysis does not name. */
    private static Table withASquare(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] columns = new double[5][4000];
        for (int i = 0; i < 4000; i++) {
            int cluster = i / 50;
            int t = cluster % 2;
            double x = random.nextGaussian();
            int r = random.nextDouble() < 1 / (1 + Math.exp(0.5 - 0.4 * x - 0.5 * x * x)) ? t : 0;
            double[] row = {cluster, t, x, r, 0.5 * x + 0.4 * x * x + EFFECT * r + random.nextGaussian()};
            for (int k = 0; k < row.length; k++) {
                columns[k][i] = row[k];
            }
        }
        return Table.builder()
                .numbers("c", columns[0])
                .numbers("t", columns[1])
                .numbers("x", columns[2])
                .numbers("r", columns[3])
                .numbers("y", columns[4])
                .build();
    }
}
