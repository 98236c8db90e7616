package org.cacekit.io.describe;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.TextColumn;
import org.cacekit.common.Names;
import org.cacekit.io.describe.ColumnSummary.Level;
import org.cacekit.io.describe.ColumnSummary.Range;
import org.cacekit.io.internal.WrittenDate;
import org.jspecify.annotations.Nullable;

/** The different values of a column, and how often each occurs. Text is counted by its codes. */
final class Frequencies {
    private final Column column;
    private final double[] values;
    private final int[] counts;
    private final int present;

    Frequencies(Column column) {
        this.column = column;
        double[] sorted = new double[column.size()];
        Arrays.setAll(sorted, this::value);
        Arrays.sort(sorted);
        int[] runs = new int[sorted.length];
        int distinct = 0;
        int row = 0;
        for (; row < sorted.length && !Double.isNaN(sorted[row]); row++) {
            if (distinct == 0 || sorted[row] != sorted[distinct - 1]) {
                sorted[distinct++] = sorted[row];
            }
            runs[distinct - 1]++;
        }
        present = row;
        values = Arrays.copyOf(sorted, distinct);
        counts = Arrays.copyOf(runs, distinct);
    }

    String name() {
        return column.name();
    }

    int distinct() {
        return values.length;
    }

    int present() {
        return present;
    }

    int rarest() {
        return Arrays.stream(counts).min().orElse(0);
    }

    /** Tells whether the values could be codes: text, or whole numbers that are not dates. */
    boolean areCodes() {
        return !(column instanceof NumberColumn numbers)
                || (numbers.unit() == NumberColumn.Unit.NONE
                        && Arrays.stream(values).allMatch(value -> value == Math.rint(value)));
    }

    /** Returns the position of a row's value among the different ones, or a negative number if it is missing. */
    int position(int row) {
        return Arrays.binarySearch(values, value(row));
    }

    ColumnSummary summary() {
        return new ColumnSummary(
                column.name(),
                column.label().orElse(null),
                type(),
                column.size() - present,
                distinct(),
                range(),
                levels());
    }

    ColumnSummary.Type type() {
        if (!(column instanceof NumberColumn numbers)) {
            return ColumnSummary.Type.TEXT;
        }
        return switch (numbers.unit()) {
            case DAYS -> ColumnSummary.Type.DATE;
            case SECONDS -> ColumnSummary.Type.DATE_TIME;
            case NONE ->
                present > 0 && Arrays.stream(values).allMatch(numbers.labels()::containsKey)
                        ? ColumnSummary.Type.LABELLED
                        : ColumnSummary.Type.NUMBER;
        };
    }

    private @Nullable Range range() {
        if (!(column instanceof NumberColumn numbers) || present == 0) {
            return null;
        }
        // Dividing each term first keeps the sum of very large numbers finite.
        double mean = IntStream.range(0, values.length)
                .mapToDouble(i -> values[i] * ((double) counts[i] / present))
                .sum();
        // The range is to be read, so it has the owner's clock and the digits that the column can hold.
        DoubleUnaryOperator shown = value -> WrittenDate.onClock(
                Double.parseDouble(Names.number(value, numbers.isSinglePrecision())),
                numbers.zone().orElse(null));
        return new Range(
                shown.applyAsDouble(values[0]),
                WrittenDate.onClock(mean, numbers.zone().orElse(null)),
                shown.applyAsDouble(values[values.length - 1]));
    }

    private List<Level> levels() {
        if (column instanceof NumberColumn numbers && numbers.labels().isEmpty()) {
            return List.of();
        }
        return IntStream.range(0, values.length)
                .mapToObj(this::level)
                .filter(level -> column instanceof TextColumn || level.label() != null)
                .sorted(Comparator.comparingInt(Level::count).reversed())
                .limit(ColumnSummary.MOST_LEVELS)
                .toList();
    }

    private Level level(int i) {
        return column instanceof NumberColumn numbers
                ? new Level(Names.number(values[i]), numbers.labels().get(values[i]), counts[i])
                : new Level(((TextColumn) column).levels().get((int) values[i]), null, counts[i]);
    }

    private double value(int row) {
        if (column instanceof TextColumn text) {
            return text.isMissing(row) ? Double.NaN : text.code(row);
        }
        return ((NumberColumn) column).get(row) + 0.0; // Minus zero is zero.
    }
}
