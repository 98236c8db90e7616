package org.cacekit.io.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Origin;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Warning;

/** What a format has read. */
public record Contents(List<Column> columns, List<Warning> warnings, Places places) {
    /** Returns these contents with some warnings put first. */
    public Contents withWarnings(List<Warning> more) {
        List<Warning> all = new ArrayList<>(more);
        all.addAll(warnings);
        return new Contents(columns, all.stream().distinct().toList(), places);
    }

    /** Returns these contents with other columns. */
    public Contents withColumns(List<Column> others) {
        return new Contents(others, warnings, places);
    }

    /**
     * Returns the table, which also warns where --na has blanked an id or the assignment.
     *
     * @param assignment the columns that settle the assignment
     */
    public Table table(Origin origin, Map<String, ColumnUse> uses, List<String> assignment, Overrides options) {
        Table.Builder table = Table.builder().origin(origin);
        warnings.forEach(table::warn);
        for (Column column : columns) {
            table.add(column);
            if (uses.get(column.name()) == ColumnUse.IDENTIFIER || assignment.contains(column.name())) {
                LostIds.blanked(column, options).ifPresent(table::warn);
            }
        }
        return table.build();
    }
}
