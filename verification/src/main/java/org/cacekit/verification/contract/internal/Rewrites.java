package org.cacekit.verification.contract.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.api.data.TextColumn;

/** The same data, written another way. */
final class Rewrites {
    private Rewrites() {}

    /** Returns the table with a column added, or in place of the one of its name. */
    static Table with(Table table, Column column) {
        Table.Builder changed = Table.builder();
        table.columns().stream()
                .filter(own -> !own.name().equals(column.name()))
                .forEach(changed::add);
        return changed.add(column).build();
    }

    static Table shuffled(Table table) {
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, table.rows()).boxed().toList());
        Collections.shuffle(order, new Random(1));
        return rows(table, order.stream().mapToInt(Integer::intValue).toArray());
    }

    static Table sorted(Table table, String by) {
        return rows(
                table,
                IntStream.range(0, table.rows())
                        .boxed()
                        .sorted(Comparator.comparingDouble(
                                i -> numbers(table, by).get(i)))
                        .mapToInt(Integer::intValue)
                        .toArray());
    }

    /** Returns each row as many times as a column says. */
    static Table repeated(Table table, String counts) {
        return rows(
                table,
                IntStream.range(0, table.rows())
                        .flatMap(i -> IntStream.generate(() -> i)
                                .limit((long) numbers(table, counts).get(i)))
                        .toArray());
    }

    static Table mapped(Table table, String name, DoubleUnaryOperator change) {
        return with(
                table,
                computed(
                        table,
                        name,
                        i -> change.applyAsDouble(numbers(table, name).get(i))));
    }

    /** Returns a column's groups under text labels that sort in the reverse of their first appearance. */
    static Column renamed(Column column, String name) {
        Map<String, String> labels = new HashMap<>();
        String[] renamed = new String[column.size()];
        Arrays.setAll(
                renamed,
                i -> labels.computeIfAbsent(column.text(i), text -> "g" + (Integer.MAX_VALUE - labels.size())));
        return TextColumn.of(name, renamed);
    }

    static Column rowNumbers(Table table, String name) {
        return computed(table, name, i -> i);
    }

    static Column computed(Table table, String name, IntToDoubleFunction value) {
        return NumberColumn.of(
                name, IntStream.range(0, table.rows()).mapToDouble(value).toArray());
    }

    static NumberColumn numbers(Table table, String name) {
        return (NumberColumn) table.column(name);
    }

    private static Table rows(Table table, int[] rows) {
        Table.Builder picked = Table.builder();
        for (Column column : table.columns()) {
            if (column instanceof TextColumn text) {
                picked.add(TextColumn.wrap(
                        text.name(), Arrays.stream(rows).map(text::code).toArray(), text.levels()));
            } else {
                picked.numbers(column.name(), ((NumberColumn) column).get(rows));
            }
        }
        return picked.build();
    }
}
