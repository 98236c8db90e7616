package org.cacekit.engine.estimate;

import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.variance.Influence;
import org.cacekit.common.Vectors;

/** Sums the cross-products of the units' influence values. */
public record InfluenceProducts(Influence influence, int size) implements Fold<Evaluation, double[][]> {
    @Override
    public double[][] empty() {
        return new double[size][size];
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
