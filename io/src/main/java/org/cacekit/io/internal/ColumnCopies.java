package org.cacekit.io.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cacekit.api.data.AsWritten;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.TextColumn;
import org.cacekit.common.Indices;
import org.jspecify.annotations.Nullable;

/** Copies of columns that keep all that is known of their values. */
public final class ColumnCopies {
    private ColumnCopies() {}

    /** Returns a column under another name, without its variable label. */
    public static Column renamed(Column column, String name) {
        return copy(column, name, "", Indices.range(0, column.size()));
    }

    /** Returns a column under a name, which may be its own. */
    public static Column named(Column column, String name) {
        return column.name().equals(name)
                ? column
                : copy(column, name, column.label().orElse(""), Indices.range(0, column.size()));
    }

    /** Returns a column with what the file has in its cells, or with null without that. */
    public static Column withAsWritten(Column column, @Nullable AsWritten written) {
        return column instanceof TextColumn text
                ? text.withAsWritten(written)
                : ((NumberColumn) column).withAsWritten(written);
    }

    /** Returns some rows of a column. Row -1 is missing. */
    public static Column rows(Column column, int[] rows) {
        return copy(column, column.name(), column.label().orElse(""), rows);
    }

    /** Returns a column whose levels are only those that occur, in the order of the rows. */
    public static Column withoutUnusedLevels(Column column) {
        if (!(column instanceof TextColumn text)) {
            return column;
        }
        int[] recoded = new int[text.levels().size()];
        Arrays.fill(recoded, TextColumn.MISSING);
        List<String> levels = new ArrayList<>();
        int[] codes = new int[text.size()];
        for (int row = 0; row < codes.length; row++) {
            int code = text.code(row);
            if (code != TextColumn.MISSING && recoded[code] == TextColumn.MISSING) {
                recoded[code] = levels.size();
                levels.add(text.levels().get(code));
            }
            codes[row] = code == TextColumn.MISSING ? code : recoded[code];
        }
        return TextColumn.wrap(text.name(), codes, levels)
                .withLabel(text.label().orElse(""))
                .withOrder(text.order())
                .withAsWritten(text.asWritten().orElse(null));
    }

    private static Column copy(Column column, String name, String label, int[] rows) {
        AsWritten written = column.asWritten()
                .map(all -> new AsWritten((TextColumn) rows(all.cells(), rows), all.missingCodes()))
                .orElse(null);
        if (column instanceof NumberColumn numbers) {
            double[] values = new double[rows.length];
            for (int i = 0; i < values.length; i++) {
                values[i] = rows[i] < 0 ? Double.NaN : numbers.get(rows[i]);
            }
            return NumberColumn.wrap(name, values)
                    .withLabels(numbers.labels())
                    .withUnit(numbers.unit())
                    .withZone(numbers.zone().orElse(null))
                    .withSinglePrecision(numbers.isSinglePrecision())
                    .withAsWritten(written)
                    .withLabel(label);
        }
        TextColumn text = (TextColumn) column;
        int[] codes = new int[rows.length];
        Arrays.setAll(codes, i -> rows[i] < 0 ? TextColumn.MISSING : text.code(rows[i]));
        return TextColumn.wrap(name, codes, text.levels())
                .withLabel(label)
                .withOrder(text.order())
                .withAsWritten(written);
    }
}
