package org.cacekit.engine.internal.sample;

import java.util.List;
import org.cacekit.api.DataException;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.TextColumn;
import org.cacekit.common.Names;
import org.cacekit.engine.source.Rows;

/** Refuses what cannot be computed with: words where numbers must be, infinities, and numbers that would overflow. */
public final class NumberCheck {
    private NumberCheck() {}

    public static void check(Rows rows, String name, ColumnUse use) {
        Column column = rows.column(name);
        if (column instanceof TextColumn && use == ColumnUse.NUMBER) {
            Values values = new Values(Integer.MAX_VALUE);
            values.add(rows, name);
            List<Values.Value> seen = values.present();
            String place = seen.isEmpty() ? "Column " + Names.quote(name) : seen.get(seen.size() - 1).place;
            String value = seen.isEmpty() ? "it" : Names.quote(seen.get(seen.size() - 1).text);
            throw new DataException(
                    place + ": " + value + " is text, but the column must hold numbers. Convert or recode it.");
        }
        if (column instanceof NumberColumn numbers
                && use != ColumnUse.IDENTIFIER
                && numbers.hasMissingOrBeyond(Limits.MAGNITUDE)) {
            double[] values = rows.numbers(name);
            for (int i = 0; i < values.length; i++) {
                if (Math.abs(values[i]) > Limits.MAGNITUDE) {
                    throw new DataException(rows.place(i, name) + ": " + values[i] + " is infinite or beyond "
                            + Limits.MAGNITUDE + ". Correct it, or mark it as missing.");
                }
            }
        }
    }
}
