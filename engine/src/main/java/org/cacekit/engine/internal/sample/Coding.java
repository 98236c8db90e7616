package org.cacekit.engine.internal.sample;

import java.io.Serializable;
import java.util.Set;
import org.cacekit.api.data.Column;
import org.cacekit.engine.source.Rows;

/**
 * How a yes-or-no column is written, in values as {@link Column#text} gives them.
 *
 * @param column the column, or the empty string if there is none and all count as 0
 * @param ones the values that mean 1
 * @param others the values that mean neither 1 nor 0: the arms that are not compared
 */
public record Coding(String column, Set<String> ones, Set<String> others) implements Serializable {
    /** The receipt of a trial in which none is recorded. */
    public static final Coding NONE = new Coding("", Set.of(), Set.of());

    /** Returns 1, 0 or NaN for each row. */
    public double[] decode(Rows rows) {
        if (column.isEmpty()) {
            return new double[rows.size()];
        }
        return rows.levels(column)
                .map(text -> text.isEmpty() || others.contains(text) ? Double.NaN : ones.contains(text) ? 1 : 0);
    }

    /** Returns the rows that are in no other arm. */
    Rows withoutOthers(Rows rows) {
        if (others.isEmpty()) {
            return rows;
        }
        double[] other = rows.levels(column).map(text -> others.contains(text) ? 1 : 0);
        return rows.where(i -> other[i] == 0);
    }

    /** Returns the rows that are 1 or 0. */
    Rows known(Rows rows) {
        return withoutOthers(rows).withValue(column);
    }
}
