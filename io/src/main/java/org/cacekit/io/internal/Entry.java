package org.cacekit.io.internal;

import org.jspecify.annotations.Nullable;

/** One distinct, trimmed text of a column, and what it could mean. */
public final class Entry {
    final String text;
    final int code;
    final boolean missing;

    /** The value if the decimal mark is a point, or NaN. */
    final double withPoint;

    /** The value if the decimal mark is a comma, or NaN. */
    final double withComma;

    /** The currency or percent sign beside the number, or the empty string. */
    final String unit;

    /** The date that a word spells, if any. */
    final @Nullable WrittenDate date;

    int firstRow = Integer.MAX_VALUE;

    Entry(
            String text,
            int code,
            boolean missing,
            double withPoint,
            double withComma,
            String unit,
            @Nullable WrittenDate date) {
        this.text = text;
        this.code = code;
        this.missing = missing;
        this.withPoint = withPoint;
        this.withComma = withComma;
        this.unit = unit;
        this.date = date;
    }

    /** Returns the only decimal mark under which this is a number, or 0. */
    public char provenMark() {
        if (Double.isNaN(withPoint) == Double.isNaN(withComma)) {
            return 0;
        }
        return Double.isNaN(withComma) ? '.' : ',';
    }

    boolean isNumber() {
        return !Double.isNaN(withPoint) || !Double.isNaN(withComma);
    }

    boolean isWord() {
        return !missing && !isNumber();
    }

    /** Tells whether this is like 1,234, which is a number under both marks, but not the same one. */
    boolean isAmbiguous() {
        return isNumber() && provenMark() == 0 && withPoint != withComma;
    }

    double value(char mark) {
        return mark == ',' ? withComma : withPoint;
    }
}
