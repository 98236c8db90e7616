package org.cacekit.output.support;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.Names;
import org.jspecify.annotations.Nullable;

/** The incomplete data and the completed sets, stacked, so that the same model options pool them to the same result. */
public final class ImputationsCsv {
    /** The column that numbers the sets. */
    public static final String SET = "imputation";

    private ImputationsCsv() {}

    /**
     * Writes one set at a time, and closes the writer.
     *
     * @param sets gives the incomplete data for 0, and the completed sets from 1 up to their count
     */
    public static void write(IntFunction<Table> sets, int count, Specification spec, Writer out) throws IOException {
        List<String> names = sets.apply(0).names();
        Csv.write(
                Stream.concat(Stream.of(SET), names.stream()).toList(),
                IntStream.rangeClosed(0, count).boxed().flatMap(set -> rows(set, sets.apply(set), names, spec)),
                out);
    }

    private static Stream<List<@Nullable Object>> rows(int set, Table table, List<String> names, Specification spec) {
        List<IntFunction<Object>> columns =
                names.stream().map(name -> cells(table.column(name), spec)).toList();
        return IntStream.range(0, table.rows()).mapToObj(row -> {
            List<@Nullable Object> cells = new ArrayList<>(List.of(set));
            columns.forEach(column -> cells.add(column.apply(row)));
            return cells;
        });
    }

    /** Codes are matched as text, and so are written as they are shown. Other numbers keep every digit. */
    private static IntFunction<Object> cells(Column column, Specification spec) {
        if (!(column instanceof NumberColumn numbers)) {
            return column::text;
        }
        Optional<List<String>> named = namedValues(column.name(), spec);
        if (named.isPresent() && isReadByLabels(numbers, named.get())) {
            return row -> numbers.labels().getOrDefault(numbers.get(row), numbers.text(row));
        }
        if (named.isPresent() || spec.identifiers().contains(column.name())) {
            return column::text;
        }
        return row -> numbers.isMissing(row) ? "" : number(numbers.get(row));
    }

    private static Object number(double value) {
        return value == (int) value ? String.valueOf((int) value) : Double.valueOf(value);
    }

    /** Returns the values that the options name, if a column is the assignment, receipt or event. */
    private static Optional<List<String>> namedValues(String column, Specification spec) {
        if (column.equals(spec.treatment())) {
            return Optional.of(Stream.concat(spec.treatedValues().stream(), spec.controlValue().stream())
                    .toList());
        }
        if (spec.hasReceipt() && column.equals(spec.receipt())) {
            return Optional.of(spec.receivedValue().stream().toList());
        }
        return spec.event().filter(column::equals).map(event -> List.of());
    }

    /** A code comes before a label of the same spelling, as it does in the analysis. */
    private static boolean isReadByLabels(NumberColumn column, List<String> named) {
        List<String> codes = IntStream.range(0, column.size())
                .filter(row -> !column.isMissing(row))
                .mapToObj(column::text)
                .distinct()
                .toList();
        return named.isEmpty()
                ? !List.of("0", "1").containsAll(codes)
                : named.stream()
                        .map(Names::fold)
                        .anyMatch(value -> !codes.contains(value)
                                && column.labels().values().stream()
                                        .map(Names::fold)
                                        .anyMatch(value::equals));
    }
}
