package org.cacekit.io.internal;

import org.jspecify.annotations.Nullable;

/** One distinct, trimmed text of a column, and what it could mean. */
public final class Entry {
    final String text;
    final int code;
    final boolean missing;

    /** Whether it is missing because the file or the user declares it so. */
    final boolean declared;

    /** The value if the decimal mark is a point, or NaN. */
    final double withPoint;

    /** The value if the decimal mark is a comma, or NaN. */
    final double withComma;

    /** The currency or percent sign beside the number, or the empty string. */
    final String unit;

    /** The date that a word spells, if any. */
    final @Nullable WrittenDate date;

    int firstRow = Integer.MAX_VALUE;

    private Entry(
            String text,
            int code,
            Gap gap,
            double withPoint,
            double withComma,
            String unit,
            @Nullable WrittenDate date) {
        this.text = text;
        this.code = code;
        missing = gap != Gap.NONE;
        declared = gap == Gap.DECLARED;
        this.withPoint = withPoint;
        this.withComma = withComma;
        this.unit = unit;
        this.date = date;
    }

    private enum Gap {
        NONE,
        BLANK,
        DECLARED
    }

    static Entry missing(String text, int code, boolean declared) {
        return new Entry(text, code, declared ? Gap.DECLARED : Gap.BLANK, Double.NaN, Double.NaN, "", null);
    }

    static Entry word(String text, int code, @Nullable WrittenDate date) {
        return new Entry(text, code, Gap.NONE, Double.NaN, Double.NaN, "", date);
    }

    static Entry number(String text, int code, double withPoint, double withComma, String unit) {
        return new Entry(text, code, Gap.NONE, withPoint, withComma, unit, null);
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
