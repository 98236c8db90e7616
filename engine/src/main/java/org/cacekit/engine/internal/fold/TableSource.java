package org.cacekit.engine.internal.fold;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.Origin;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Labels;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.ClusterCandidates;
import org.cacekit.common.Indices;
import org.cacekit.common.Workers;
import org.cacekit.engine.source.Grouping;
import org.cacekit.engine.source.Levels;
import org.cacekit.engine.source.Pieces;
import org.cacekit.engine.source.Rows;
import org.cacekit.engine.source.Source;

/** A table in memory. Its pieces are views, so no column is copied. */
public final class TableSource implements Source {
    private static final int PIECE_ROWS = 16_384;

    private final Table table;
    private final Workers workers;

    public TableSource(Table table, Workers workers) {
        this.table = table;
        this.workers = workers;
    }

    @Override
    public Origin origin() {
        return table.origin();
    }

    @Override
    public List<String> columns() {
        return table.names();
    }

    @Override
    public List<String> possibleClusters(Specification spec) {
        Set<Column> taken = new HashSet<>();
        for (String name : Source.neverClusters(spec)) {
            taken.add(table.column(name));
        }
        Map<String, List<String>> others = new LinkedHashMap<>();
        for (Column column : table.columns()) {
            if (!taken.contains(column)) {
                others.put(column.name(), ClusterCandidates.sample(column::text, table.rows()));
            }
        }
        return ClusterCandidates.among(
                List.of(ClusterCandidates.sample(table.column(spec.treatment())::text, table.rows())), others);
    }

    @Override
    public List<Warning> warnings() {
        return table.warnings();
    }

    @Override
    public Labels labels(Specification spec) {
        return TableLabels.of(table, spec);
    }

    @Override
    public Source where(String column, String text) {
        double[] inside = Rows.all(table).levels(column).map(own -> own.equals(text) ? 1 : 0);
        int[] rows = Indices.where(inside.length, i -> inside[i] == 1);
        Table.Builder part = Table.builder().origin(new SomeRows(table.origin(), rows));
        table.columns().forEach(own -> part.add(own.pick(rows)));
        table.warnings().forEach(part::warn);
        return new TableSource(part.build(), workers);
    }

    @Override
    public Optional<Table> inMemory() {
        return Optional.of(table);
    }

    @Override
    public Pieces<Rows> rows(Grouping grouping) {
        int[] order = Indices.range(0, table.rows());
        int[] groups = order;
        List<String> columns = new ArrayList<>(grouping.nested());
        Collections.reverse(columns);
        if (grouping.block() != null) {
            columns.add(grouping.block());
        }
        for (String name : columns) {
            // The sort is stable, so clusters stay together within blocks.
            Levels levels = Levels.of(table.column(name), order);
            groups = levels.codes();
            if (!levels.isGrouped()) {
                int[] sorted = Indices.sortedBy(groups, levels.count());
                groups = Indices.pick(groups, sorted);
                order = Indices.pick(order, sorted);
            }
        }
        List<Rows> pieces = new ArrayList<>();
        for (int from = 0; from < order.length; ) {
            int to = (int) Math.min(order.length, (long) from + PIECE_ROWS);
            while (to < order.length && groups[to] == groups[to - 1]) {
                to++;
            }
            pieces.add(new Rows(table, Arrays.copyOfRange(order, from, to)));
            from = to;
        }
        return new LocalPieces<>(pieces, workers);
    }
}
