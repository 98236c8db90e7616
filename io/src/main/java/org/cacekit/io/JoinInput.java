package org.cacekit.io;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Warning;
import org.cacekit.common.Names;
import org.cacekit.io.internal.ClusterSearch;
import org.cacekit.io.internal.Contents;
import org.cacekit.io.internal.DataSource;
import org.cacekit.io.internal.MissingCodes;
import org.cacekit.io.internal.join.KeyPart;
import org.jspecify.annotations.Nullable;

/** One of the files of a join, the main one included. It takes and gives names with its prefix, if it has one. */
final class JoinInput {
    private final DataSource source;
    private final @Nullable JoinOption join;
    private final ReadOptions options;
    private final String prefix;

    /** The names of the columns that it adds, which are all but its own key. */
    private final List<String> names;

    private final Set<String> folded;

    /**
     * What was read of the file.
     *
     * @param values the columns in use, and the warnings
     * @param ownKey the columns by which the file is joined
     * @param laterKeys those by which later files are
     * @param search for the columns that may be clusters
     */
    record Part(Table values, List<Column> ownKey, List<Column> laterKeys, ClusterSearch search) {}

    /**
     * Reads the header.
     *
     * @param join null for the main file
     * @param expected names that the header should have
     */
    JoinInput(DataSource source, @Nullable JoinOption join, Set<String> expected, ReadOptions main) {
        this.source = source;
        this.join = join;
        prefix = join == null ? "" : join.prefix();
        ReadOptions own = join == null ? main.withoutMissingTokensIn() : join.options(main);
        List<String> header = advised(() -> source.header(expected, own));
        List<String> key = ownKey().stream()
                .map(name -> header.get(indexOfKey(name, header)))
                .toList();
        names = header.stream()
                .filter(name -> !key.contains(name))
                .map(name -> prefix + name)
                .toList();
        folded = names.stream().map(Names::fold).collect(Collectors.toSet());
        options = withCodes(own, main.missingTokensByColumn());
    }

    String name() {
        return source.name();
    }

    List<String> names() {
        return names;
    }

    boolean has(String column) {
        return folded.contains(Names.fold(column));
    }

    /** Tells whether --na-in for a column concerns this file. */
    boolean hasOrIsJoinedBy(String column) {
        return has(column) || ownKey().stream().map(Names::fold).anyMatch(Names.fold(column)::equals);
    }

    /** Reads those of some columns that it has, or with null all, and those of some later files' keys. */
    Part read(
            @Nullable Map<String, ColumnUse> wanted,
            List<String> laterKeys,
            Preparation steps,
            List<String> assignment) {
        Map<String, ColumnUse> uses = new LinkedHashMap<>();
        Map<String, ColumnUse> named = wanted == null ? Map.of() : wanted;
        List<String> used = named.keySet().stream().filter(this::has).toList();
        used.forEach(name -> uses.put(own(name), named.get(name)));
        List<String> later = laterKeys.stream().filter(this::has).toList();
        Map<String, ColumnUse> keys = new LinkedHashMap<>();
        ownKey().forEach(name -> keys.put(name, ColumnUse.IDENTIFIER));
        later.forEach(name -> keys.put(own(name), ColumnUse.IDENTIFIER));
        keys.forEach(uses::putIfAbsent);

        List<String> spelled =
                ownNames(steps.comparedBySpelling()).stream().map(Names::fold).toList();
        Contents contents = advised(() -> TableReader.contents(source, wanted == null ? null : uses, spelled, options));
        Table table = contents.table(source.origin(contents, options.checksum()), uses, ownNames(assignment), options);
        // A key that is also a covariate, say, is read again, so that its ids keep their spelling.
        Table ids = wanted != null && uses.entrySet().containsAll(keys.entrySet())
                ? table
                : advised(() -> source.read(keys, options)).table(table.origin(), keys, List.of(), options);

        Table.Builder values = Table.builder().origin(table.origin());
        List<String> given = wanted == null
                ? table.names().stream()
                        .map(name -> prefix + name)
                        .filter(this::has)
                        .toList()
                : used;
        given.forEach(name -> values.add(table.column(own(name)).withName(name)));
        for (Table read : List.of(table, ids)) {
            read.warnings().forEach(warning -> values.warn(inOurNames(warning, given)));
        }
        return new Part(
                values.build(),
                ownKey().stream().map(ids::column).toList(),
                later.stream().map(name -> ids.column(own(name)).withName(name)).toList(),
                new ClusterSearch(source, contents, options));
    }

    /** Returns the columns of this file that look like clusters, if it holds the assignment. */
    List<Column> possibleClusters(Part part, List<String> assignment) {
        List<Column> found = new ArrayList<>();
        if (assignment.stream().allMatch(this::has)) {
            part.search
                    .byAssignment(ownNames(assignment))
                    .forEach(column -> found.add(column.withName(prefix + column.name())));
        }
        return found;
    }

    /** Finishes the joined table, whose rows are this file's. */
    Table prepare(Table joined, Preparation steps) {
        return TableReader.prepare(joined, steps, source, options);
    }

    private List<String> ownKey() {
        return join == null
                ? List.of()
                : join.key().stream().map(KeyPart::joined).toList();
    }

    private int indexOfKey(String key, List<String> header) {
        try {
            return Table.indexOfColumn(key, header, name());
        } catch (OptionException e) {
            throw new OptionException(
                    "--join: " + e.getMessage() + " If the key has another name there, give both, as in"
                            + " --join id==pupil_id=FILE.",
                    e);
        }
    }

    /** Returns the file's own name for one of its columns. */
    private String own(String column) {
        return prefix.isEmpty()
                ? column
                : names.get(Table.indexOfColumn(column, names, name())).substring(prefix.length());
    }

    private List<String> ownNames(List<String> columns) {
        return columns.stream().filter(this::has).map(this::own).toList();
    }

    private ReadOptions withCodes(ReadOptions others, Map<String, List<String>> codes) {
        ReadOptions all = others;
        for (Map.Entry<String, List<String>> entry : codes.entrySet()) {
            String column = entry.getKey();
            if (hasOrIsJoinedBy(column)) {
                all = all.withMissingTokensIn(has(column) ? own(column) : column, entry.getValue());
            }
        }
        return all;
    }

    /** Rewrites a warning so that its advice works for the joined table. */
    private Warning inOurNames(Warning warning, List<String> columns) {
        String message = warning.message();
        for (String column : prefix.isEmpty() ? List.<String>of() : columns) {
            message = MissingCodes.renamed(message, own(column), column);
        }
        return new Warning(warning.code(), message + advice(message), warning.doubts());
    }

    private String advice(String message) {
        return join == null ? "" : join.adviceOn(message);
    }

    private <T> T advised(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (OptionException | DataException e) {
            String message = String.valueOf(e.getMessage());
            throw e instanceof OptionException
                    ? new OptionException(message + advice(message), e)
                    : new DataException(message + advice(message), e);
        }
    }
}
