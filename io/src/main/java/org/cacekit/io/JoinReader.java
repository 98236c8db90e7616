package org.cacekit.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Origin;
import org.cacekit.api.data.Step;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Warning;
import org.cacekit.common.Names;
import org.cacekit.io.JoinInput.Part;
import org.cacekit.io.internal.DataSource;
import org.cacekit.io.internal.DerivedOrigin;
import org.cacekit.io.internal.binary.MemorySource;
import org.cacekit.io.internal.join.KeyPart;
import org.cacekit.io.internal.join.Matching;
import org.cacekit.io.internal.join.Matching.Keys;
import org.cacekit.io.internal.join.Unmatched;
import org.jspecify.annotations.Nullable;

/** Reads a main file and the files that are joined to it, once, into a table with the rows of the main file. */
final class JoinReader {
    private final Preparation steps;
    private final ReadOptions options;

    /** The main file, and then the joined ones. */
    private final List<JoinInput> inputs = new ArrayList<>();

    private final List<Part> parts = new ArrayList<>();
    private final List<Matching> matchings = new ArrayList<>();

    /** The columns in use, by name, and the columns of the keys, which are read as ids whatever else they are. */
    private final Map<String, Column> values = new LinkedHashMap<>();

    private final Map<String, Column> keys = new LinkedHashMap<>();
    private final Set<Warning> warnings = new LinkedHashSet<>();

    /** Reads the headers, and checks that each key is there. */
    JoinReader(DataSource main, Preparation steps, ReadOptions options, Function<Path, DataSource> files) {
        this.steps = steps;
        this.options = options;
        inputs.add(new JoinInput(main, null, names(steps.joins().subList(0, 1), KeyPart::main), options));
        for (JoinOption join : steps.joins()) {
            join.key().forEach(part -> require(part.main(), "--join: "));
            Table table = join.table();
            DataSource source = table == null ? files.apply(join.path()) : new MemorySource(table);
            inputs.add(new JoinInput(source, join, names(List.of(join), KeyPart::joined), options));
        }
    }

    /** Returns the names of the main file's columns, and of those that the other files add. */
    List<String> header() {
        List<String> header = new ArrayList<>();
        for (int i = 0; i < inputs.size(); i++) {
            List<JoinInput> earlier = inputs.subList(0, i);
            inputs.get(i).names().stream()
                    .filter(name -> earlier.stream().noneMatch(input -> input.has(name)))
                    .forEach(header::add);
        }
        return header;
    }

    /** Returns the prepared table with some columns, or with null all. */
    Table read(@Nullable Map<String, ColumnUse> wanted) {
        Map<String, ColumnUse> uses =
                TableReader.columns(wanted == null ? Map.of() : wanted, steps, options, this::header, description());
        uses.keySet().forEach(name -> require(name, ""));
        for (String name : options.missingTokensByColumn().keySet()) {
            if (inputs.stream().noneMatch(input -> input.hasOrIsJoinedBy(name))) {
                require(name, "--na-in: ");
            }
        }
        List<String> assignment = options.assignment().map(steps::inputsOf).orElse(List.of());
        for (int i = 0; i < inputs.size(); i++) {
            Set<String> laterKeys = names(steps.joins().subList(i, steps.joins().size()), KeyPart::main);
            add(inputs.get(i).read(wanted == null ? null : uses, List.copyOf(laterKeys), steps, assignment), uses);
        }
        List<Column> columns = (wanted == null ? values : uses)
                .keySet().stream()
                        .map(name -> Objects.requireNonNull(values.get(name)))
                        .collect(Collectors.toList());
        Column arms = steps.assignmentIn(table(columns, List.of()), options);
        List<Step> joins = count(arms, assignment);
        if (options.searchesForClusters()) {
            Set<String> taken = values.keySet().stream().map(Names::fold).collect(Collectors.toSet());
            possibleClusters(arms, assignment).stream()
                    .filter(column -> taken.add(Names.fold(column.name())))
                    .forEach(columns::add);
        }
        return inputs.get(0).prepare(table(columns, joins), steps);
    }

    /** Adds the columns of the next file. */
    private void add(Part part, Map<String, ColumnUse> uses) {
        warnings.addAll(part.values().warnings());
        parts.add(part);
        if (parts.size() == 1) {
            part.values().columns().forEach(column -> values.put(column.name(), column));
            part.laterKeys().forEach(column -> keys.put(column.name(), column));
            return;
        }
        List<KeyPart> key = steps.joins().get(matchings.size()).key();
        List<Column> mainKey = key.stream()
                .map(each -> Objects.requireNonNull(keys.get(each.main())))
                .toList();
        Matching matching = new Matching(
                key,
                new Keys(mainKey, origin()),
                new Keys(part.ownKey(), part.values().origin()));
        matchings.add(matching);
        merge(keys, part.laterKeys(), keys.keySet(), matching);
        merge(values, part.values().columns(), uses.keySet(), matching);
    }

    /** Adds a joined file's columns to the earlier ones. Of two with one name, the earlier stays. */
    private void merge(Map<String, Column> all, List<Column> more, Collection<String> used, Matching matching) {
        Map<String, Column> byFoldedName = new HashMap<>();
        all.forEach((name, column) -> byFoldedName.put(Names.fold(name), column));
        for (Column column : more) {
            String name = Names.fold(column.name());
            Column aligned = matching.align(column);
            Column earlier = all.getOrDefault(column.name(), byFoldedName.get(name));
            int row = earlier == null ? -1 : matching.firstDifference(earlier, aligned);
            if (earlier == null) {
                all.put(column.name(), aligned);
            } else if (row >= 0 && used.stream().map(Names::fold).anyMatch(name::equals)) {
                throw new DataException(difference(earlier, aligned, row, matching));
            } else if (row >= 0) {
                warnings.add(new Warning(
                        "column-left-out", "Not every column is read: " + difference(earlier, aligned, row, matching)));
            }
        }
    }

    private String difference(Column earlier, Column aligned, int row, Matching matching) {
        JoinInput holder = inputs.stream()
                .filter(input -> input.has(earlier.name()))
                .findFirst()
                .orElseThrow();
        Origin joined = parts.get(matchings.size()).values().origin();
        return Names.quote(earlier.name()) + " is in both " + holder.name() + " and " + joined.name()
                + ", and the values differ: it is " + cell(earlier, row) + " for " + origin().place(row) + " of "
                + origin().name() + ", but " + cell(aligned, row) + " in " + joined.place(matching.partner(row))
                + " of " + joined.name() + ". To keep both, give the joined file's columns other names, as in --join '"
                + Names.printable(steps.joins().get(matchings.size() - 1).text()) + "#prefix=pre_'.";
    }

    private static String cell(Column column, int row) {
        return column.isMissing(row) ? "missing" : Names.quote(column.text(row));
    }

    /** Returns the joins with their counts, and warns of the rows that have no partner. */
    private List<Step> count(@Nullable Column arms, List<String> assignment) {
        List<Step> joins = new ArrayList<>(origin().steps());
        for (int i = 0; i < matchings.size(); i++) {
            Column joinedArms = assignment.stream().allMatch(inputs.get(i + 1)::has)
                    ? steps.assignmentIn(parts.get(i + 1).values(), options)
                    : null;
            Unmatched unmatched =
                    new Unmatched(matchings.get(i), options.assignment().orElse(null), arms, joinedArms);
            warnings.addAll(unmatched.warnings());
            joins.add(Step.join(steps.joins().get(i).text(), unmatched.counts()));
        }
        return joins;
    }

    /** Returns the keys, since a file of schools is joined by its clusters, and what a search of the files finds. */
    private List<Column> possibleClusters(@Nullable Column arms, List<String> assignment) {
        List<Column> found = new ArrayList<>(keys.values());
        found.addAll(inputs.get(0).possibleClusters(parts.get(0), assignment));
        if (arms != null && !assignment.stream().allMatch(inputs.get(0)::has)) {
            Column key = parts.get(0).laterKeys().get(0);
            found.addAll(parts.get(0).search().byKey(key, arms));
        }
        for (int i = 0; i < matchings.size(); i++) {
            inputs.get(i + 1).possibleClusters(parts.get(i + 1), assignment).stream()
                    .map(matchings.get(i)::align)
                    .forEach(found::add);
        }
        return found;
    }

    private Table table(List<Column> columns, List<Step> joins) {
        Table.Builder table = Table.builder().origin(new DerivedOrigin(origin(), null, joins));
        columns.forEach(table::add);
        warnings.forEach(table::warn);
        return table.build();
    }

    private Origin origin() {
        return parts.get(0).values().origin();
    }

    /** Refuses a name that none of the files so far has. */
    private void require(String column, String start) {
        if (inputs.stream().noneMatch(input -> input.has(column))) {
            try {
                Table.indexOfColumn(column, header(), description());
            } catch (OptionException e) {
                throw new OptionException(start + e.getMessage(), e);
            }
        }
    }

    /** Returns what messages call the files together. */
    private String description() {
        String joined = inputs.stream().skip(1).map(JoinInput::name).collect(Collectors.joining(" and "));
        return inputs.get(0).name() + (joined.isEmpty() ? "" : ", joined with " + joined + ",");
    }

    private static Set<String> names(List<JoinOption> joins, Function<KeyPart, String> side) {
        return joins.stream()
                .flatMap(join -> join.key().stream())
                .map(side)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }
}
