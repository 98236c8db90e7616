package org.cacekit.engine.internal.variance;

import java.util.List;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.support.Vectors;
import org.cacekit.api.variance.Fit;
import org.cacekit.engine.internal.fold.Repeated;

/** Sums the squared influence values of all estimands under the first variant, then of all under the next. */
record SandwichSquares(SandwichInfluence influence, List<Estimand> estimands, List<Sandwich> variants)
        implements Fold<Evaluation, double[]>, Repeated {
    static double[] of(Fit fit, List<Estimand> estimands, List<Sandwich> variants) {
        return fit.fold(
                new SandwichSquares(new SandwichInfluence(fit, estimands, variants), List.copyOf(estimands), variants));
    }

    @Override
    public Object key() {
        return List.of(estimands, variants);
    }

    @Override
    public double[] empty() {
        return new double[variants.size() * estimands.size()];
    }

    @Override
    public void add(double[] sums, Evaluation batch) {
        double[][] values = influence.values(batch);
        for (int e = 0; e < sums.length; e++) {
            sums[e] += Vectors.dot(values[e], values[e]);
        }
    }

    @Override
    public void merge(double[] sums, double[] later) {
        Vectors.add(sums, 1, later);
    }
}
