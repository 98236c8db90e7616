package org.cacekit.output.support;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.jspecify.annotations.Nullable;

/** The fitted chances and weights of each person, as CSV. */
public final class ScoresCsv {
    private static final String OUTCOME = "outcome";

    private ScoresCsv() {}

    /**
     * Writes tables of scores one after the other, and closes the writer.
     *
     * @param tables one table, or one for each outcome under its name where each has its own covariates
     */
    public static void write(Map<String, Table> tables, Writer out) throws IOException {
        List<String> header = new ArrayList<>(tables.values().stream()
                .flatMap(table -> table.columns().stream())
                .map(Column::name)
                .distinct()
                .toList());
        if (tables.size() > 1) {
            header.add(1, OUTCOME);
        }
        Csv.write(
                header,
                tables.entrySet().stream().flatMap(entry -> rows(header, entry.getKey(), entry.getValue())),
                out);
    }

    private static Stream<List<@Nullable Object>> rows(List<String> header, String outcome, Table table) {
        Map<String, Column> columns =
                table.columns().stream().collect(Collectors.toMap(Column::name, column -> column));
        return IntStream.range(0, table.rows()).mapToObj(row -> {
            List<@Nullable Object> cells = new ArrayList<>(header.size());
            for (String name : header) {
                Column column = columns.get(name);
                cells.add(column != null ? cell(column, row) : name.equals(OUTCOME) ? outcome : null);
            }
            return cells;
        });
    }

    private static @Nullable Object cell(Column column, int row) {
        if (column.isMissing(row)) {
            return null;
        }
        if (column instanceof NumberColumn numbers) {
            double value = numbers.get(row);
            return value == Math.rint(value) && Math.abs(value) < 1e15 ? (Object) (long) value : (Object) value;
        }
        return column.text(row);
    }
}
