package org.cacekit.io.internal.expression;

import java.util.Arrays;
import java.util.List;
import org.cacekit.api.data.DateOrder;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.NumberColumn.Unit;
import org.cacekit.io.internal.Spelling;
import org.cacekit.io.internal.WrittenDate;

/** A value for each row, in an array that its holder may overwrite. NaN is missing. */
final class Numbers {
    final double[] values;
    final Unit unit;

    Numbers(double[] values, Unit unit) {
        this.values = values;
        this.unit = unit;
    }

    static Numbers of(NumberColumn column) {
        double[] values = new double[column.size()];
        for (int row = 0; row < values.length; row++) {
            values[row] = column.get(row);
        }
        return new Numbers(values, column.unit());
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
        for (int i = 0; i < values.length; i++) {
            String text = Spelling.trim(texts.get(i));
            values[i] = Spelling.plainValue(text);
            WrittenDate date = Double.isNaN(values[i]) ? WrittenDate.of(text) : null;
            moments[i] = date == null || date.order() == null ? Double.NaN : date.moment(DateOrder.YMD);
            if (!Double.isNaN(moments[i]) && unit != Unit.SECONDS) {
                unit = moments[i] % WrittenDate.DAY == 0 ? Unit.DAYS : Unit.SECONDS;
            }
        }
        return unit == Unit.NONE ? new Numbers(values, unit) : new Numbers(moments, Unit.SECONDS).in(unit);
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
    Unit finer(Numbers other) {
        return unit == Unit.SECONDS || !other.areDates() ? unit : other.unit;
    }
}
