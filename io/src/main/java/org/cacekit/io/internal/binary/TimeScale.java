package org.cacekit.io.internal.binary;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.function.DoubleUnaryOperator;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.common.Names;

/**
 * How a file's numbers for dates become the ones that R uses, so that a result does not depend on the format.
 *
 * @param convert from the stored number to the unit
 */
public record TimeScale(Unit unit, DoubleUnaryOperator convert) {
    /** Seconds in a day. */
    public static final double DAY = 86_400;

    /** Returns the scale of dates counted from the origin, with so many ticks to a day. */
    public static TimeScale dates(LocalDate origin, double ticks) {
        double shift = (double) origin.toEpochDay();
        return new TimeScale(Unit.DATE, stored -> stored / ticks + shift);
    }

    /** Returns the scale of moments counted from the origin, with so many ticks to a second. */
    public static TimeScale moments(LocalDate origin, double ticks) {
        double shift = (double) origin.toEpochDay() * DAY;
        return new TimeScale(Unit.MOMENT, stored -> stored / ticks + shift);
    }

    /** What the converted numbers count. */
    public enum Unit {
        DATE("dates, which are read as days since 1970-01-01"),
        MOMENT("dates with times, which are read as seconds since 1970-01-01"),
        TIME("times, which are read as seconds");

        /** About 5,000 years. */
        private static final double MOST_DAYS = 2e6;

        private final String meaning;

        Unit(String meaning) {
            this.meaning = meaning;
        }

        String meaning() {
            return meaning;
        }

        NumberColumn.Unit counted() {
            return this == DATE
                    ? NumberColumn.Unit.DAYS
                    : this == MOMENT ? NumberColumn.Unit.SECONDS : NumberColumn.Unit.NONE;
        }

        /** Writes a value in ISO 8601, or as a number if it is no likely date. */
        String write(double value) {
            if (this == DATE && Math.abs(value) < MOST_DAYS && value == Math.rint(value)) {
                return LocalDate.ofEpochDay((long) value).toString();
            }
            double seconds = this == DATE ? value * DAY : value;
            if (this == TIME || Math.abs(seconds) >= MOST_DAYS * DAY) {
                return Names.number(value);
            }
            return LocalDateTime.ofInstant(Instant.ofEpochMilli(Math.round(seconds * 1000)), ZoneOffset.UTC)
                    .toString();
        }
    }
}
