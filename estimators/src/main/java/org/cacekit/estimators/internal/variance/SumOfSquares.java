package org.cacekit.estimators.internal.variance;

import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.support.Vectors;

/** Sums squared influence values into row {@link #SQUARES}, and counts of indispensable units into the other row. */
final class SumOfSquares implements Fold<Evaluation, double[][]> {
    static final int SQUARES = 0;
    static final int UNIDENTIFIED = 1;

    private static final long serialVersionUID = 1L;

    private final Influence influence;
    private final int estimands;

    SumOfSquares(Influence influence, int estimands) {
        this.influence = influence;
        this.estimands = estimands;
    }

    @Override
    public double[][] empty() {
        return new double[2][estimands];
    }

    @Override
    public void add(double[][] result, Evaluation batch) {
        double[][] values = influence.values(batch, result[UNIDENTIFIED]);
        for (int e = 0; e < estimands; e++) {
            result[SQUARES][e] += Vectors.dot(values[e], values[e]);
        }
    }

    @Override
    public void merge(double[][] result, double[][] later) {
        Vectors.add(result, 1, later);
    }
}
