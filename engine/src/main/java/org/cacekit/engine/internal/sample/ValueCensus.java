package org.cacekit.engine.internal.sample;

import java.util.Arrays;
import java.util.List;
import org.cacekit.api.equations.Fold;
import org.cacekit.engine.source.Rows;

/** Counts the distinct values of some columns, in all rows but those of the arms that an assignment leaves out. */
public final class ValueCensus implements Fold<Rows, Values[]> {
    private static final long serialVersionUID = 1L;

    private final List<String> columns;
    private final int limit;
    private final Coding assignment;

    public ValueCensus(List<String> columns, int limit, Coding assignment) {
        this.columns = List.copyOf(columns);
        this.limit = limit;
        this.assignment = assignment;
    }

    @Override
    public Values[] empty() {
        Values[] values = new Values[columns.size()];
        Arrays.setAll(values, c -> new Values(limit));
        return values;
    }

    @Override
    public void add(Values[] result, Rows all) {
        Rows rows = assignment.withoutOthers(all);
        for (int c = 0; c < result.length; c++) {
            result[c].add(rows, columns.get(c));
        }
    }

    @Override
    public void merge(Values[] result, Values[] later) {
        for (int c = 0; c < result.length; c++) {
            result[c].merge(later[c]);
        }
    }
}
