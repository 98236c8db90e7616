package org.cacekit.engine.internal.encode;

import java.io.Serializable;
import java.util.List;
import org.cacekit.api.data.Column;
import org.cacekit.engine.source.Rows;

/**
 * One column's part in an encoded covariate.
 *
 * @param fill for numbers, the value that stands in for a missing one; for {@link Kind#LOG}, its logarithm
 * @param levels for {@link Kind#LEVEL}, the values that count as 1, as {@link Column#text} gives them
 * @param knots for {@link Kind#SPLINE}, the knots
 * @param piece for {@link Kind#SPLINE}, which of its columns this is, from 1
 */
record Factor(Kind kind, String column, String label, double fill, List<String> levels, List<Double> knots, int piece)
        implements Serializable {
    enum Kind {
        NUMBER,
        LOG,
        SPLINE,
        GAP,
        LEVEL
    }

    static Factor number(String column, double fill) {
        return new Factor(Kind.NUMBER, column, column, fill, List.of(), List.of(), 0);
    }

    static Factor log(String column, double fill) {
        return new Factor(Kind.LOG, column, "log(" + column + ")", fill, List.of(), List.of(), 0);
    }

    static Factor spline(String column, double fill, List<Double> knots, int piece) {
        return new Factor(Kind.SPLINE, column, "spline(" + column + ")[" + piece + "]", fill, List.of(), knots, piece);
    }

    static Factor gap(String column) {
        return new Factor(Kind.GAP, column, column + " (missing)", 0, List.of(), List.of(), 0);
    }

    static Factor level(String column, String label, List<String> levels) {
        return new Factor(
                Kind.LEVEL, column, column + "=" + (label.isEmpty() ? "(missing)" : label), 0, levels, List.of(), 0);
    }

    /** Returns what makes two factors the same numbers. */
    List<Object> key() {
        return List.of(kind, column, levels, piece);
    }

    boolean isIndicator() {
        return kind == Kind.GAP || kind == Kind.LEVEL;
    }

    /** Returns a new array of the values. */
    double[] values(Rows rows) {
        if (kind == Kind.LEVEL) {
            return rows.levels(column).map(text -> levels.contains(text) ? 1 : 0);
        }
        double[] values = rows.numbers(column);
        for (int i = 0; kind == Kind.GAP && i < values.length; i++) {
            values[i] = Double.isNaN(values[i]) ? 1 : 0;
        }
        for (int i = 0; kind == Kind.LOG && i < values.length; i++) {
            values[i] = StrictMath.log(values[i]);
        }
        for (int i = 0; rows.column(column).hasMissing() && i < values.length; i++) {
            values[i] = Double.isNaN(values[i]) ? fill : values[i];
        }
        if (kind == Kind.SPLINE) {
            NaturalSpline spline = new NaturalSpline(knots, piece);
            for (int i = 0; i < values.length; i++) {
                values[i] = spline.at(values[i]);
            }
        }
        return values;
    }
}
