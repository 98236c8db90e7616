package org.cacekit.io.internal;

import java.io.Serializable;
import org.cacekit.api.data.NumberColumn.Unit;
import org.cacekit.io.DateOrder;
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

    /** Returns the number that an entry stands for, or NaN. */
    public double value(Entry entry) {
        if (order != null) {
            return entry.date == null ? Double.NaN : entry.date.moment(order) / (timed ? 1 : WrittenDate.DAY);
        }
        return entry.isWord() ? Spelling.truth(entry.text) : entry.value(mark);
    }
}
