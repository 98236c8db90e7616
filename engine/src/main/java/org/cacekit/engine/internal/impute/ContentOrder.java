package org.cacekit.engine.internal.impute;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.spec.Specification;
import org.cacekit.engine.source.Levels;
import org.cacekit.engine.source.Rows;

/** An order of people that follows from their values alone, so that the order of a file's rows changes no draw. */
final class ContentOrder {
    private ContentOrder() {}

    /** Sorts by the cluster or else the block, and then by every column that the analysis reads. */
    static Rows of(Rows rows, Specification spec) {
        Comparator<Integer> order = Comparator.comparingInt(i -> 0);
        for (String name : Stream.concat(
                        spec.cluster().or(spec::block).stream(),
                        spec.columns().keySet().stream().sorted())
                .distinct()
                .toList()) {
            double[] keys = keys(rows, name);
            order = order.thenComparingDouble(i -> keys[i]);
        }
        return rows.pick(IntStream.range(0, rows.size())
                .boxed()
                .sorted(order)
                .mapToInt(i -> i)
                .toArray());
    }

    /** Returns a column's numbers, or the ranks of its texts, with NaN for a gap. */
    static double[] keys(Rows rows, String name) {
        if (rows.column(name) instanceof NumberColumn) {
            return Arrays.stream(rows.numbers(name)).map(value -> value + 0.0).toArray();
        }
        Levels levels = rows.levels(name);
        List<String> texts = IntStream.range(0, levels.count())
                .mapToObj(levels::text)
                .sorted()
                .toList();
        return levels.map(text -> text.isEmpty() ? Double.NaN : Collections.binarySearch(texts, text));
    }
}
