package org.cacekit.io.support;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Table;
import org.cacekit.common.Names;
import org.cacekit.common.Shorthand;

/** Turns the names that an analysis asks for, of which some may be shorthand, into the columns to read. */
public final class InputColumns {
    /** Of two uses of a column, the earlier decides how it is read. */
    private static final List<ColumnUse> STRICTEST_FIRST = List.of(
            ColumnUse.NUMBER, ColumnUse.NUMBER_OR_TEXT, ColumnUse.IDENTIFIER, ColumnUse.CATEGORY, ColumnUse.ANY);

    private InputColumns() {}

    /** Tells whether the names of all columns are needed to know what is wanted. */
    public static boolean dependOnHeader(Map<String, ColumnUse> wanted) {
        for (Map.Entry<String, ColumnUse> entry : wanted.entrySet()) {
            if (mayBeShorthand(entry.getKey(), entry.getValue())) {
                return true;
            }
        }
        return false;
    }

    /** Returns the columns behind the wanted names, in the header's order. */
    public static Map<String, ColumnUse> of(Map<String, ColumnUse> wanted, List<String> header) {
        Shorthand shorthand = new Shorthand(header, OptionException::new);
        Map<String, ColumnUse> columns = new LinkedHashMap<>();
        List<String> terms = new ArrayList<>();
        Set<String> spokenFor = new HashSet<>();
        wanted.forEach((name, use) -> {
            if (use == ColumnUse.IDENTIFIER) {
                for (String part : shorthand.parts(name)) {
                    add(columns, part, use);
                    spokenFor.add(Names.fold(part));
                }
            } else if (mayBeShorthand(name, use) && !shorthand.has(name)) {
                terms.add(name);
            } else {
                add(columns, name, use);
                spokenFor.add(Names.fold(name));
            }
        });
        for (String term : terms) {
            List<List<Shorthand.Part>> products = shorthand.expand(term, (pattern, fitting) -> {
                // What a pattern passes over is read too, so that the results can name it.
                fitting.stream().filter(Shorthand::isNamedLikeId).forEach(id -> add(columns, id, ColumnUse.IDENTIFIER));
                return fitting.stream()
                        .filter(name -> !Shorthand.isNamedLikeId(name) && !spokenFor.contains(Names.fold(name)))
                        .toList();
            });
            products.forEach(product -> product.forEach(part -> add(columns, part.column(), use(part))));
        }
        Map<String, Integer> positions = new HashMap<>();
        for (int i = 0; i < header.size(); i++) {
            positions.putIfAbsent(Names.fold(header.get(i)), i);
        }
        Map<String, ColumnUse> ordered = new LinkedHashMap<>();
        columns.entrySet().stream()
                .sorted(Comparator.comparingInt(entry -> positions.getOrDefault(Names.fold(entry.getKey()), -1)))
                .forEach(entry -> ordered.put(entry.getKey(), entry.getValue()));
        return ordered;
    }

    /** Tells whether some names to read or define differ only in case or spacing, and so may be one column's. */
    public static boolean haveLookalikes(Set<String> read, List<String> defined) {
        Set<String> names = new HashSet<>(read);
        names.addAll(defined);
        return names.stream().map(Names::fold).distinct().count() < names.size();
    }

    /**
     * Leaves one name for each column of the input, so that no second copy can get past a check or a definition. That is
     * the input's own if it is used or defined, and else the first.
     */
    public static Map<String, ColumnUse> once(
            Map<String, ColumnUse> read, List<String> defined, List<String> header, String source) {
        Map<String, String> names = new HashMap<>();
        Map<String, ColumnUse> columns = new LinkedHashMap<>();
        read.forEach((name, use) -> {
            String own = header.get(Table.indexOfColumn(name, header, source));
            columns.putIfAbsent(
                    names.computeIfAbsent(own, key -> read.containsKey(own) || defined.contains(own) ? own : name),
                    use);
        });
        return columns;
    }

    private static boolean mayBeShorthand(String name, ColumnUse use) {
        return use == ColumnUse.IDENTIFIER
                ? name.contains(":")
                : use == ColumnUse.NUMBER_OR_TEXT && Shorthand.occursIn(name);
    }

    private static ColumnUse use(Shorthand.Part part) {
        return switch (part.function()) {
            case "" -> ColumnUse.NUMBER_OR_TEXT;
            case "factor" -> ColumnUse.CATEGORY;
            default -> ColumnUse.NUMBER;
        };
    }

    private static void add(Map<String, ColumnUse> columns, String name, ColumnUse use) {
        columns.merge(name, use, (a, b) -> STRICTEST_FIRST.indexOf(a) < STRICTEST_FIRST.indexOf(b) ? a : b);
    }
}
