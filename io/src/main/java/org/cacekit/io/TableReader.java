package org.cacekit.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Table;
import org.cacekit.common.Workers;
import org.cacekit.io.internal.ClusterSearch;
import org.cacekit.io.internal.Contents;
import org.cacekit.io.internal.DataSource;
import org.cacekit.io.internal.RepeatedRows;
import org.cacekit.io.internal.UnknownColumns;
import org.cacekit.io.support.InputColumns;
import org.jspecify.annotations.Nullable;

/** The way from one input to a table, which a file that stands alone and each file of a join take alike. */
final class TableReader {
    private TableReader() {}

    /** Returns the prepared table of an input to which nothing is joined, with some columns, or with null all. */
    static Table read(
            DataSource source, @Nullable Map<String, ColumnUse> wanted, Preparation steps, ReadOptions options) {
        Map<String, ColumnUse> uses = wanted == null
                ? Map.of()
                : columns(wanted, steps, options, () -> source.header(Set.of(), options), source.name());
        Contents contents = contents(source, wanted == null ? null : uses, steps.comparedBySpelling(), options);
        List<String> assignment = options.assignment().map(steps::inputsOf).orElse(List.of());
        if (options.searchesForClusters() && !assignment.isEmpty()) {
            List<Column> columns = new ArrayList<>(contents.columns());
            columns.addAll(new ClusterSearch(source, contents, options).byAssignment(assignment));
            contents = contents.withColumns(columns);
        }
        Table read = contents.table(source.origin(contents, options.checksum()), uses, assignment, options);
        return prepare(read, steps, source, options);
    }

    /** Applies the definitions and filters. For an analysis, it then looks for people who are in the source twice. */
    static Table prepare(Table read, Preparation steps, DataSource source, ReadOptions options) {
        Table table = steps.defineAndFilter(read);
        return options.assignment()
                .filter(table.names()::contains)
                .flatMap(name -> new RepeatedRows(table, table.column(name)).warning(source, read, options))
                .map(warning -> {
                    Table.Builder warned = Table.builder().origin(table.origin());
                    table.columns().forEach(warned::add);
                    table.warnings().forEach(warned::warn);
                    return warned.warn(warning).build();
                })
                .orElse(table);
    }

    /** Returns the columns of the input that are needed, each once. Most requests need no look at the header. */
    static Map<String, ColumnUse> columns(
            Map<String, ColumnUse> wanted,
            Preparation steps,
            ReadOptions options,
            Supplier<List<String>> header,
            String source) {
        Map<String, ColumnUse> columns = steps.columns(
                InputColumns.dependOnHeader(wanted) ? InputColumns.of(wanted, steps.names(header.get())) : wanted);
        boolean analysed = options.assignment().isPresent() || !steps.isEmpty();
        return analysed && InputColumns.haveLookalikes(columns.keySet(), steps.defined())
                ? InputColumns.once(columns, steps.defined(), header.get(), source)
                : columns;
    }

    /**
     * Reads some columns, or with null all. The checksum is worked out beside them if there is a thread to spare.
     *
     * @param spelled the folded names of the columns whose numbers are needed as they are written too
     */
    static Contents contents(
            DataSource source, @Nullable Map<String, ColumnUse> uses, List<String> spelled, ReadOptions options) {
        Supplier<Contents> reading = () -> UnknownColumns.withSpellings(
                uses == null ? UnknownColumns.readAll(source, options) : UnknownColumns.read(source, uses, options),
                spelled,
                uses == null ? Map.of() : uses,
                source,
                options);
        List<Supplier<?>> tasks = options.checksum() ? List.of(reading, source::sha256) : List.of(reading);
        List<Object> results = new ArrayList<>();
        try (Workers workers = new Workers(Math.min(tasks.size(), options.threads()))) {
            workers.run(tasks.size(), task -> tasks.get(task).get(), results::add);
        }
        return (Contents) results.get(0);
    }
}
