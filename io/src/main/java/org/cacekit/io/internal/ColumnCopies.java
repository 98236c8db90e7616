package org.cacekit.io.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cacekit.api.data.AsWritten;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.TextColumn;
import org.jspecify.annotations.Nullable;

/** Copies of columns that keep all that is known of their values. */
public final class ColumnCopies {
    private ColumnCopies() {}

    /** Returns a column with a variable label, or with the empty string without one. */
    public static Column withLabel(Column column, String label) {
        return column instanceof TextColumn text ? text.withLabel(label) : ((NumberColumn) column).withLabel(label);
    }

    /** Returns a column with what the file has in its cells, or with null without that. */
    public static Column withAsWritten(Column column, @Nullable AsWritten written) {
        return column instanceof TextColumn text
                ? text.withAsWritten(written)
                : ((NumberColumn) column).withAsWritten(written);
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
}
