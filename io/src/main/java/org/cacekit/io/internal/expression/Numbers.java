package org.cacekit.io.internal.expression;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import org.cacekit.api.data.DateOrder;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.NumberColumn.Unit;
import org.cacekit.io.internal.Spelling;
import org.cacekit.io.internal.WrittenDate;
import org.jspecify.annotations.Nullable;

/** A value for each row, in an array that its holder may overwrite. NaN is missing. */
final class Numbers {
    final double[] values;
    final Unit unit;

    /** The time zone of seconds that count from a moment, or null if they count what a clock showed. */
    final @Nullable ZoneId zone;

    /** Whether the values were stored in four bytes, and so are good to about seven digits. */
    final boolean single;

    Numbers(double[] values, Unit unit) {
        this(values, unit, null, false);
    }

    Numbers(double[] values, Unit unit, @Nullable ZoneId zone, boolean single) {
        this.values = values;
        this.unit = unit;
        this.zone = unit == Unit.SECONDS ? zone : null;
        this.single = single && unit == Unit.NONE;
    }

    static Numbers of(NumberColumn column) {
        double[] values = new double[column.size()];
        for (int row = 0; row < values.length; row++) {
            values[row] = column.get(row);
        }
        return new Numbers(values, column.unit(), column.zone().orElse(null), column.isSinglePrecision());
    }

    /** Rounds a fraction as storing it in four bytes would. A whole number may be an id, and keeps its digits. */
    static double atSinglePrecision(double value) {
        return value == Math.rint(value) ? value : (float) value;
    }

    static Numbers constant(double value, Unit unit, int rows) {
        double[] values = new double[rows];
        Arrays.fill(values, value);
        return new Numbers(values, unit);
    }

    /** Reads texts that need no context: numbers, amounts, truth values and dates with a clear order. Others are NaN. */
    static Numbers read(List<String> texts) {
        double[] values = new double[texts.size()];
        double[] moments = new double[texts.size()];
        Unit unit = Unit.NONE;
        boolean zoned = true;
        for (int i = 0; i < values.length; i++) {
            String text = Spelling.trim(texts.get(i));
            values[i] = Spelling.plainValue(text);
            WrittenDate date = Double.isNaN(values[i]) ? WrittenDate.of(text) : null;
            moments[i] = date == null || date.order() == null ? Double.NaN : date.moment(DateOrder.YMD);
            zoned = zoned && date != null && WrittenDate.hasZone(text);
            if (!Double.isNaN(moments[i]) && unit != Unit.SECONDS) {
                unit = moments[i] % WrittenDate.DAY == 0 ? Unit.DAYS : Unit.SECONDS;
            }
        }
        if (unit == Unit.NONE) {
            return new Numbers(values, unit);
        }
        return zoned
                ? new Numbers(moments, Unit.SECONDS, ZoneOffset.UTC, false)
                : new Numbers(moments, Unit.SECONDS).in(unit);
    }

    NumberColumn column() {
        return NumberColumn.wrap("", values).withUnit(unit).withZone(zone).withSinglePrecision(single);
    }

    /** Returns the same kind of numbers, with other values. */
    Numbers with(double[] others) {
        return new Numbers(others, unit, zone, single);
    }

    /** Returns moments as a clock in their own zone showed them, and other numbers as they are. It uses these up. */
    Numbers onClock() {
        if (zone == null) {
            return this;
        }
        Arrays.setAll(values, row -> WrittenDate.onClock(values[row], zone));
        return new Numbers(values, unit);
    }

    /** Returns dates as days on their own clock, with the time of day as a fraction. It uses these up. */
    Numbers inDays() {
        return onClock().in(Unit.DAYS);
    }

    /** Returns these in the terms in which they can meet others. A date without a zone is one on the other's clock. */
    Numbers meeting(Numbers other) {
        return (other.areDates() && other.zone == null ? onClock() : this).in(finer(other));
    }

    boolean areDates() {
        return unit != Unit.NONE;
    }

    /** Returns dates in another unit of time, and other numbers as they are. It uses these up. */
    Numbers in(Unit wanted) {
        if (!areDates() || wanted == Unit.NONE || wanted == unit) {
            return this;
        }
        for (int row = 0; row < values.length; row++) {
            values[row] = wanted == Unit.SECONDS ? values[row] * WrittenDate.DAY : values[row] / WrittenDate.DAY;
        }
        return new Numbers(values, wanted);
    }

    /** Returns the unit in which these can meet others: seconds if either has times of day. */
    private Unit finer(Numbers other) {
        return unit == Unit.SECONDS || !other.areDates() ? unit : other.unit;
    }
}
