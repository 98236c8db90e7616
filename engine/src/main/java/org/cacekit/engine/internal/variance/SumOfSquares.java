package org.cacekit.engine.internal.variance;

import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.support.Vectors;
import org.cacekit.api.variance.Influence;

/** Sums each estimand's squared influence values. */
record SumOfSquares(Influence influence, int estimands) implements Fold<Evaluation, double[]> {
    @Override
    public double[] empty() {
        return new double[estimands];
    }

    @Override
    public void add(double[] sums, Evaluation batch) {
        double[][] values = influence.values(batch);
        for (int e = 0; e < estimands; e++) {
            sums[e] += Vectors.dot(values[e], values[e]);
        }
    }

    @Override
    public void merge(double[] sums, double[] later) {
        Vectors.add(sums, 1, later);
    }
}
