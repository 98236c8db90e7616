package org.cacekit.output.support;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.jspecify.annotations.Nullable;

/** The fitted chances and weights of each person, as CSV. */
public final class ScoresCsv {
    private ScoresCsv() {}

    /** Writes the table row by row, and closes the writer. */
    public static void write(Table scores, Writer out) throws IOException {
        List<Column> columns = scores.columns();
        Csv.write(
                columns.stream().map(Column::name).toList(),
                IntStream.range(0, scores.rows()).mapToObj(row -> cells(columns, row)),
                out);
    }

    private static List<@Nullable Object> cells(List<Column> columns, int row) {
        List<@Nullable Object> cells = new ArrayList<>(columns.size());
        for (Column column : columns) {
            cells.add(
                    column instanceof NumberColumn numbers && !numbers.isMissing(row)
                            ? number(numbers.get(row))
                            : column.text(row));
        }
        return cells;
    }

    /** A row's number is written without a point or an exponent. */
    private static Number number(double value) {
        if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            return (long) value;
        }
        return value;
    }
}
