package org.cacekit.io.internal;

import java.io.Serializable;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.DateOrder;
import org.cacekit.api.data.NumberColumn.Unit;
import org.jspecify.annotations.Nullable;

/**
 * How the texts of one column become numbers, once the whole column has been seen.
 *
 * @param mark the decimal mark, or 0 if no value needs one
 * @param order the order of day and month in a column of dates, and null in any other
 * @param timed whether dates count seconds, not days
 */
public record NumberRule(char mark, @Nullable DateOrder order, boolean timed) implements Serializable {
    /** Returns what the numbers count. */
    public Unit unit() {
        return order == null ? Unit.NONE : timed ? Unit.SECONDS : Unit.DAYS;
    }

    /** Reads one cell by itself: null if it is missing or one of the codes, and NaN if the rule does not cover it. */
    public @Nullable Double read(String cell, Spelling spelling, ColumnUse use, double[] codes) {
        Entry entry = spelling.entry(Spelling.trim(cell), 0, Cells.keepsSpelling(use));
        boolean code = entry.isNumber()
                && NumberTyping.isMissing(entry.value(entry.provenMark() == 0 ? mark : entry.provenMark()), codes);
        return entry.missing || code ? null : value(entry);
    }

    /** Returns the number that an entry stands for, or NaN. */
    double value(Entry entry) {
        if (order != null) {
            return entry.date == null ? Double.NaN : entry.date.moment(order) / (timed ? 1 : WrittenDate.DAY);
        }
        return entry.isWord() ? Spelling.truth(entry.text) : entry.value(mark);
    }
}
