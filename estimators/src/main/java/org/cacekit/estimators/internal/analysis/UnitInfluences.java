package org.cacekit.estimators.internal.analysis;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.estimators.internal.encode.TrialColumns;
import org.cacekit.estimators.internal.variance.Influence;

/**
 * Collects every unit's influence values, under the names by which other subgroups know the unit.
 *
 * @param blocks the texts of the kept blocks, by position
 */
record UnitInfluences(Influence influence, int estimands, List<String> blocks)
        implements Fold<Evaluation, ArrayList<UnitInfluences.Unit>> {
    /** The block is empty without blocks, and the cluster without clusters. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Unit(String block, String cluster, double[] values) implements Serializable {}

    @Override
    @SuppressWarnings("NonApiType") // A result must be serializable.
    public ArrayList<Unit> empty() {
        return new ArrayList<>();
    }

    @Override
    public void add(ArrayList<Unit> units, Evaluation at) {
        Batch batch = at.batch();
        double[][] values = influence.values(at, new double[estimands]);
        for (int j = 0; j < batch.clusters(); j++) {
            double[] own = new double[estimands];
            for (int e = 0; e < estimands; e++) {
                own[e] = values[e][j];
            }
            String block = blocks.isEmpty() ? "" : blocks.get((int) batch.column(TrialColumns.BLOCK)[batch.start(j)]);
            units.add(new Unit(
                    block, batch.labels().isEmpty() ? "" : batch.labels().get(j), own));
        }
    }

    @Override
    public void merge(ArrayList<Unit> units, ArrayList<Unit> later) {
        units.addAll(later);
    }
}
