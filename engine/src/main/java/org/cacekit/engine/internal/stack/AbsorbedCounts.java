package org.cacekit.engine.internal.stack;

import java.util.List;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.equations.GroupEffect;
import org.cacekit.common.Vectors;

/** Counts each absorbed effect's groups that have weight, which are its parameters. */
record AbsorbedCounts(List<GroupEffect> effects) implements Fold<Evaluation, double[]> {
    @Override
    public double[] empty() {
        return new double[effects.size()];
    }

    @Override
    public void add(double[] counts, Evaluation at) {
        for (int e = 0; e < counts.length; e++) {
            double[] ids = at.batch().column(effects.get(e).groups());
            double[] weight = at.value(effects.get(e).weight());
            double counted = 0;
            for (int i = 0; i < ids.length; i++) {
                if (ids[i] != 0 && ids[i] != counted && weight[i] != 0) {
                    counts[e]++;
                    counted = ids[i];
                }
            }
        }
    }

    @Override
    public void merge(double[] counts, double[] later) {
        Vectors.add(counts, 1, later);
    }
}
