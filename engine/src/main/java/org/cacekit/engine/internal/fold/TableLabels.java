package org.cacekit.engine.internal.fold;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Labels;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.Names;

/** Gathers the labels of a table for its results. */
final class TableLabels {
    private TableLabels() {}

    static Labels of(Table table, Specification spec) {
        Set<String> valued = new LinkedHashSet<>(spec.outcomes());
        valued.addAll(List.of(spec.treatment(), spec.receipt()));
        spec.by().ifPresent(valued::add);
        spec.allTerms().forEach(term -> term.variables().forEach(variable -> valued.add(variable.column())));

        Set<String> named = spec.columns().keySet();
        Map<String, String> columns = new LinkedHashMap<>();
        Map<String, Map<String, String>> values = new LinkedHashMap<>();
        for (Column column : table.columns()) {
            Map<Double, String> ofValues = column instanceof NumberColumn numbers ? numbers.labels() : Map.of();
            if (column.label().isEmpty() && ofValues.isEmpty()) {
                continue;
            }
            String name = spelling(column, named, table);
            column.label().ifPresent(label -> columns.put(name, label));
            if (valued.contains(name) && !ofValues.isEmpty()) {
                Map<String, String> labels = new LinkedHashMap<>();
                new TreeMap<>(ofValues).forEach((value, label) -> labels.put(Names.number(value), label));
                values.put(name, labels);
            }
        }
        return new Labels(columns, values);
    }

    /** A specification may name a column in another case, and its results then do too. */
    private static String spelling(Column column, Set<String> named, Table table) {
        return named.stream()
                .filter(name -> Names.fold(name).equals(Names.fold(column.name()))
                        && table.column(name).equals(column))
                .findFirst()
                .orElse(column.name());
    }
}
