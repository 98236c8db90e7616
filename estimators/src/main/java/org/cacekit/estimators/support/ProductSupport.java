package org.cacekit.estimators.support;

import java.util.Arrays;
import java.util.List;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.trial.Regressor;
import org.cacekit.common.Vectors;

/**
 * Sums v q^2 and v q^4 for the product q of each two columns, with v = e (1 - e). The square of the first over the second
 * says how much the product rests on: for two indicators, it is the variance of the number served among those who have both.
 *
 * @param weight above 0 for the people on whom the model is fitted
 */
record ProductSupport(List<Regressor> x, Quantity weight, Quantity e) implements Fold<Evaluation, double[][][]> {
    /** With less, a few people who happen to be all served or all unserved give a large score, which sign flips cannot match. */
    private static final double ENOUGH = 5;

    static boolean isEnough(double[][][] sums, int a, int b) {
        return sums[0][a][b] * sums[0][a][b] > ENOUGH * sums[1][a][b];
    }

    @Override
    public double[][][] empty() {
        return new double[2][x.size()][x.size()];
    }

    @Override
    public void add(double[][][] sums, Evaluation at) {
        double[] d = at.value(weight);
        if (at.batch().isZero(d)) {
            return;
        }
        double[] v = at.value(e).clone();
        for (int i = 0; i < v.length; i++) {
            v[i] = d[i] > 0 ? Math.max(0, v[i] * (1 - v[i])) : 0;
        }
        double[][] powers =
                x.stream().map(each -> at.batch().column(each.column())).toArray(double[][]::new);
        for (double[][] sum : sums) {
            Arrays.setAll(powers, k -> Vectors.product(powers[k], powers[k]));
            at.backend().addCrossProduct(powers, powers, v, 0, v.length, sum);
        }
    }

    @Override
    public void merge(double[][][] sums, double[][][] later) {
        Vectors.add(sums[0], 1, later[0]);
        Vectors.add(sums[1], 1, later[1]);
    }
}
