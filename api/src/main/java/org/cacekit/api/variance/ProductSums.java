package org.cacekit.api.variance;

import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.common.Vectors;

/** Sums the products of each pair of some estimands' influence values. */
record ProductSums(Influence influence, int estimands) implements Fold<Evaluation, double[][]> {
    @Override
    public double[][] empty() {
        return new double[estimands][estimands];
    }

    @Override
    public void add(double[][] sums, Evaluation at) {
        double[][] values = influence.values(at);
        int units = at.batch().clusters();
        at.backend().addCrossProduct(values, values, Vectors.filled(units, 1), 0, units, sums);
    }

    @Override
    public void merge(double[][] sums, double[][] later) {
        Vectors.add(sums, 1, later);
    }
}
