package org.cacekit.io.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BinaryOperator;
import org.cacekit.api.DataException;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.TextColumn;
import org.cacekit.api.result.Warning;
import org.cacekit.common.Names;
import org.jspecify.annotations.Nullable;

/** Reads columns of which nothing is known in advance, in as many passes as it takes. */
public final class UnknownColumns {
    /** A whole number beyond this may have been rounded. */
    private static final double EXACT = 0x1p53;

    private final DataSource source;
    private final Overrides options;
    private final Map<String, Column> columns = new LinkedHashMap<>();
    private final Set<Warning> warnings = new LinkedHashSet<>();
    private @Nullable Places places;

    private UnknownColumns(DataSource source, Overrides options) {
        this.source = source;
        this.options = options;
    }

    /** Returns every column that can be read, in the file's order, with a warning for each that cannot. */
    public static Contents readAll(DataSource source, Overrides options) {
        return new UnknownColumns(source, options).readAll();
    }

    /** Reads some columns. One for any use that holds text or long codes is read again, so that "01" stays "01". */
    public static Contents read(DataSource source, Map<String, ColumnUse> uses, Overrides options) {
        Contents contents = source.read(uses, options);
        Map<String, ColumnUse> again = new LinkedHashMap<>();
        for (Column column : contents.columns()) {
            if (uses.get(column.name()) == ColumnUse.ANY && (hasDigits(column) || hasLongCodes(column))) {
                again.put(column.name(), ColumnUse.IDENTIFIER);
            }
        }
        return readAgain(contents, again, (first, second) -> second, source, options);
    }

    /** Adds their spellings to those of some columns, given by their folded names, that were read as plain numbers. */
    public static Contents withSpellings(
            Contents contents, List<String> names, Map<String, ColumnUse> uses, DataSource source, Overrides options) {
        Map<String, ColumnUse> again = new LinkedHashMap<>();
        for (Column column : names.isEmpty() ? List.<Column>of() : contents.columns()) {
            if (names.contains(Names.fold(column.name()))
                    && column instanceof NumberColumn numbers
                    && numbers.labels().isEmpty()
                    && !Cells.keepsSpelling(uses.getOrDefault(column.name(), ColumnUse.ANY))) {
                again.put(column.name(), ColumnUse.CATEGORY);
            }
        }
        return readAgain(
                contents,
                again,
                (first, second) ->
                        ColumnCopies.withAsWritten(first, second.asWritten().orElse(null)),
                source,
                options);
    }

    private static Contents readAgain(
            Contents contents,
            Map<String, ColumnUse> again,
            BinaryOperator<Column> joined,
            DataSource source,
            Overrides options) {
        if (again.isEmpty()) {
            return contents;
        }
        Iterator<Column> second = source.read(again, options).columns().iterator();
        List<Column> columns = new ArrayList<>(contents.columns());
        columns.replaceAll(first -> again.containsKey(first.name()) ? joined.apply(first, second.next()) : first);
        return contents.withColumns(columns);
    }

    private Contents readAll() {
        List<String> names = usable(source.header(Set.of(), options));
        try {
            add(names);
        } catch (DataException refusal) {
            add(List.of()); // This fails too if the fault is the file's.
            search(names, refusal);
            if (columns.isEmpty()) {
                throw refusal;
            }
        }
        return new Contents(List.copyOf(columns.values()), List.copyOf(warnings), Objects.requireNonNull(places));
    }

    private List<String> usable(List<String> header) {
        Map<String, Integer> counts = new HashMap<>();
        header.forEach(name -> counts.merge(name, 1, Integer::sum));
        List<String> names = new ArrayList<>();
        for (String name : header) {
            if (counts.getOrDefault(name, 0) == 1) {
                names.add(name);
            } else {
                leaveOut(counts.get(name) + " columns of " + source.name() + " have "
                        + (name.isEmpty() ? "no name" : "the name " + Names.quote(name))
                        + ". Rename them to use them.");
            }
        }
        return names;
    }

    /** Halves some columns that cannot be read together, until it finds those at fault. */
    private void search(List<String> names, DataException refusal) {
        if (names.size() == 1) {
            leaveOut(String.valueOf(refusal.getMessage()));
            return;
        }
        int half = names.size() / 2;
        for (List<String> part : List.of(names.subList(0, half), names.subList(half, names.size()))) {
            try {
                add(part);
            } catch (DataException again) {
                search(part, again);
            }
        }
    }

    private void add(List<String> names) {
        Map<String, ColumnUse> uses = new LinkedHashMap<>();
        names.forEach(name -> uses.put(name, ColumnUse.ANY));
        Contents contents = read(source, uses, options);
        contents.columns().forEach(column -> columns.put(column.name(), column));
        warnings.addAll(contents.warnings());
        places = contents.places();
    }

    private void leaveOut(String reason) {
        warnings.add(new Warning("column-left-out", "Not every column is read: " + reason));
    }

    private static boolean hasDigits(Column column) {
        return column instanceof TextColumn text && text.levels().stream().anyMatch(Numerals::isNumber);
    }

    private static boolean hasLongCodes(Column column) {
        if (!(column instanceof NumberColumn numbers) || numbers.unit() != NumberColumn.Unit.NONE) {
            return false;
        }
        boolean large = false;
        for (int row = 0; row < numbers.size(); row++) {
            if (Math.floor(numbers.get(row)) < numbers.get(row)) {
                return false;
            }
            large |= Math.abs(numbers.get(row)) >= EXACT;
        }
        return large;
    }
}
