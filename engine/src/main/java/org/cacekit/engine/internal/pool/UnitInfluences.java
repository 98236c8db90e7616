package org.cacekit.engine.internal.pool;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.trial.Unit;
import org.cacekit.api.variance.Influence;

/**
 * Collects every unit's influence values, under the names by which other subgroups know the unit.
 *
 * @param blocks the texts of the kept blocks, by position; none if blocks play no part in the units
 */
record UnitInfluences(Influence influence, int estimands, List<String> blocks)
        implements Fold<Evaluation, ArrayList<UnitInfluences.Row>> {
    /** The block is empty without blocks, and the label for a person. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Row(String block, String label, double[] values) implements Serializable {}

    @Override
    @SuppressWarnings("NonApiType") // A result must be serializable.
    public ArrayList<Row> empty() {
        return new ArrayList<>();
    }

    @Override
    public void add(ArrayList<Row> rows, Evaluation at) {
        double[][] values = influence.values(at);
        for (int j = 0; j < at.batch().clusters(); j++) {
            double[] own = new double[estimands];
            for (int e = 0; e < estimands; e++) {
                own[e] = values[e][j];
            }
            Unit unit = Unit.of(at.batch(), j);
            rows.add(new Row(blocks.isEmpty() ? "" : blocks.get(unit.block()), unit.label(), own));
        }
    }

    @Override
    public void merge(ArrayList<Row> rows, ArrayList<Row> later) {
        rows.addAll(later);
    }
}
