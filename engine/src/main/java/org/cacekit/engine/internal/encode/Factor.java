package org.cacekit.engine.internal.encode;

import java.io.Serializable;
import java.util.List;
import org.cacekit.api.data.Column;
import org.cacekit.api.support.source.Rows;

/**
 * One column's part in an encoded covariate.
 *
 * @param fill for {@link Kind#NUMBER}, the value that stands in for a missing one
 * @param levels for {@link Kind#LEVEL}, the values that count as 1, as {@link Column#text} gives them
 */
record Factor(Kind kind, String column, String label, double fill, List<String> levels) implements Serializable {
    enum Kind {
        NUMBER,
        GAP,
        LEVEL
    }

    static Factor number(String column, double fill) {
        return new Factor(Kind.NUMBER, column, column, fill, List.of());
    }

    static Factor gap(String column) {
        return new Factor(Kind.GAP, column, column + " (missing)", 0, List.of());
    }

    static Factor level(String column, String label, List<String> levels) {
        return new Factor(Kind.LEVEL, column, column + "=" + (label.isEmpty() ? "(missing)" : label), 0, levels);
    }

    /** Returns what makes two factors the same numbers. */
    List<Object> key() {
        return List.of(kind, column, levels);
    }

    /** Returns a new array of the values. */
    double[] values(Rows rows) {
        if (kind == Kind.LEVEL) {
            return rows.levels(column).map(text -> levels.contains(text) ? 1 : 0);
        }
        double[] values = rows.numbers(column);
        for (int i = 0; rows.column(column).hasMissing() && kind == Kind.NUMBER && i < values.length; i++) {
            values[i] = Double.isNaN(values[i]) ? fill : values[i];
        }
        for (int i = 0; kind == Kind.GAP && i < values.length; i++) {
            values[i] = Double.isNaN(values[i]) ? 1 : 0;
        }
        return values;
    }
}
