package org.cacekit.engine.internal.variance;

import java.io.Serializable;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.variance.Fit;
import org.cacekit.common.Vectors;
import org.cacekit.engine.internal.fold.Repeated;
import org.jspecify.annotations.Nullable;

/** Sums the squared influence values of all estimands under the first variant, then of all under the next. */
record SandwichSquares(SandwichInfluence influence, List<Estimand> estimands, List<Sandwich> variants)
        implements Fold<Evaluation, SandwichSquares.Sums>, Repeated {
    static final class Sums implements Serializable {
        private static final long serialVersionUID = 1L;

        final double[] variances;

        /** The values behind them, where they take less room than a column. They stay in this process. */
        private final transient @Nullable IdentityHashMap<Batch, double[][]> values = new IdentityHashMap<>();

        private Sums(int count) {
            variances = new double[count];
        }

        /** Returns a batch's influence values, if they were kept. */
        Optional<double[][]> valuesOf(Batch batch) {
            return Optional.ofNullable(values == null ? null : values.get(batch));
        }
    }

    static Sums of(Fit fit, List<Estimand> estimands, List<Sandwich> variants) {
        return fit.fold(
                new SandwichSquares(new SandwichInfluence(fit, estimands, variants), List.copyOf(estimands), variants));
    }

    @Override
    public Object key() {
        return List.of(estimands, variants);
    }

    @Override
    public Sums empty() {
        return new Sums(variants.size() * estimands.size());
    }

    @Override
    public void add(Sums sums, Evaluation at) {
        double[][] values = influence.values(at);
        for (int e = 0; e < values.length; e++) {
            sums.variances[e] += Vectors.dot(values[e], values[e]);
        }
        if (sums.values != null
                && (long) values.length * at.batch().clusters() <= at.batch().rows()) {
            sums.values.put(at.batch(), values);
        }
    }

    @Override
    public void merge(Sums sums, Sums later) {
        Vectors.add(sums.variances, 1, later.variances);
        if (sums.values != null && later.values != null) {
            sums.values.putAll(later.values);
        }
    }
}
