package org.cacekit.estimators.support;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.variance.Fit;
import org.cacekit.common.Indices;

/**
 * A fixed sample of whole units. Those that have labels are picked by them, and so in any order of the rows and on any
 * number of machines. People have none, and are picked at even steps.
 *
 * @param share the share of the units that it holds; 1 or more for all
 */
public record UnitSample(double share) implements Serializable {
    /** All units. */
    public static final UnitSample ALL = new UnitSample(1);

    /** Returns about how many units of a fit it holds. */
    double units(Fit fit) {
        return Math.min(1, share) * (double) fit.units();
    }

    /** Makes one pass over these units. */
    <R extends Serializable> R fold(Fit fit, Fold<Evaluation, R> fold) {
        return fit.fold(share >= 1 ? fold : new Thinned<>(this, fold));
    }

    private boolean holds(Batch batch, int unit) {
        String label = batch.labels().isEmpty() ? "" : batch.labels().get(unit);
        return label.isEmpty()
                ? Math.round((unit + 1) * share) > Math.round(unit * share)
                : new SplittableRandom(label.hashCode()).nextDouble() < share;
    }

    private static Batch pick(Batch batch, int[] units) {
        int[] starts = new int[units.length + 1];
        int[] rows = new int[batch.rows()];
        for (int j = 0; j < units.length; j++) {
            starts[j + 1] = starts[j];
            for (int i = batch.start(units[j]); i < batch.start(units[j] + 1); i++) {
                rows[starts[j + 1]++] = i;
            }
        }
        int[] picked = Arrays.copyOf(rows, starts[units.length]);
        Map<String, double[]> columns = new LinkedHashMap<>();
        batch.columnNames().forEach(name -> columns.put(name, Indices.pick(batch.column(name), picked)));
        return Batch.of(columns, starts);
    }

    private record Thinned<R extends Serializable>(UnitSample sample, Fold<Evaluation, R> fold)
            implements Fold<Evaluation, R> {
        @Override
        public R empty() {
            return fold.empty();
        }

        @Override
        public void add(R result, Evaluation at) {
            int[] units = Indices.where(at.batch().clusters(), j -> sample.holds(at.batch(), j));
            if (units.length > 0) {
                fold.add(result, new Evaluation(pick(at.batch(), units), at.parameters(), at.backend()));
            }
        }

        @Override
        public void merge(R result, R later) {
            fold.merge(result, later);
        }
    }
}
