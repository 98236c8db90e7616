package org.cacekit.diagnostics;

import java.io.Serializable;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.variance.Fit;
import org.cacekit.common.Indices;
import org.cacekit.common.Moments;

/** The range and the moments of fitted probabilities in one arm. */
final class Extent implements Serializable {
    private static final long serialVersionUID = 1L;

    final Moments moments = new Moments();
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;

    /** Makes one pass, over the people of positive weight. */
    static Extent of(Fit fit, Quantity weight, Quantity e) {
        return fit.fold(new Pass(weight, e));
    }

    /** Returns where a probability lies, from 0 at the least to 1 at the greatest. */
    double position(double e) {
        return most > least ? (e - least) / (most - least) : 0;
    }

    private record Pass(Quantity weight, Quantity e) implements Fold<Evaluation, Extent> {
        @Override
        public Extent empty() {
            return new Extent();
        }

        @Override
        public void add(Extent extent, Evaluation at) {
            double[] d = at.value(weight);
            int[] members = Indices.where(d.length, i -> d[i] > 0);
            double[] values = Indices.pick(at.value(e), members);
            extent.moments.add(values, Indices.pick(d, members));
            for (double value : values) {
                extent.least = Math.min(extent.least, value);
                extent.most = Math.max(extent.most, value);
            }
        }

        @Override
        public void merge(Extent extent, Extent later) {
            extent.moments.merge(later.moments);
            extent.least = Math.min(extent.least, later.least);
            extent.most = Math.max(extent.most, later.most);
        }
    }
}
