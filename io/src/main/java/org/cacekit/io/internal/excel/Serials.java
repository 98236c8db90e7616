package org.cacekit.io.internal.excel;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Optional;
import org.cacekit.io.internal.binary.TimeScale;
import org.cacekit.io.internal.binary.TimeScale.Unit;

/**
 * A workbook's dates, as days since 30 December 1899 or since 1 January 1904.
 *
 * <p>A date is the one that Excel shows. Its 29 February 1900, which never was, is refused. A negative count goes back
 * from 30 December 1899.
 */
record Serials(boolean from1904) {
    /** Excel counts a 29 February 1900, so the numbers of the days before it are one too low. */
    private static final double FALSE_LEAP_DAY = 60;

    /** Returns the true count of days for a stored date, or NaN for the day that never was. */
    double corrected(double stored) {
        // Excel has no negative dates. The programs that write them count true days.
        if (from1904 || stored < 0 || stored >= FALSE_LEAP_DAY + 1) {
            return stored;
        }
        return stored < FALSE_LEAP_DAY ? stored + 1 : Double.NaN;
    }

    /** Reads a date, a date with a time, a time or a duration in ISO 8601. A time zone changes nothing. */
    Optional<Serial> parse(String text) {
        try {
            if (text.startsWith("P") || text.startsWith("-P")) {
                return Optional.of(new Serial(Unit.TIME, Duration.parse(text).toMillis() / (1000 * TimeScale.DAY)));
            }
            if (text.indexOf(':') == 2) {
                return Optional.of(new Serial(Unit.TIME, fraction(DateTimeFormatter.ISO_TIME.parse(text))));
            }
            boolean timed = text.contains("T");
            TemporalAccessor parsed =
                    (timed ? DateTimeFormatter.ISO_DATE_TIME : DateTimeFormatter.ISO_DATE).parse(text);
            double time = timed ? fraction(parsed) : 0;
            double days = (double) LocalDate.from(parsed).toEpochDay() - origin();
            return Optional.of(new Serial(time == 0 ? Unit.DATE : Unit.MOMENT, days + time));
        } catch (DateTimeException | ArithmeticException e) {
            return Optional.empty();
        }
    }

    /** A workbook's times are good to the millisecond, and rounded to that here. */
    TimeScale scale(Unit unit) {
        double origin = unit == Unit.TIME ? 0 : origin();
        return unit == Unit.DATE
                ? new TimeScale(unit, days -> days + origin)
                : new TimeScale(unit, days -> Math.rint((days + origin) * TimeScale.DAY * 1000) / 1000);
    }

    private double origin() {
        return (double) (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).toEpochDay();
    }

    private static double fraction(TemporalAccessor time) {
        return LocalTime.from(time).toNanoOfDay() / (1e9 * TimeScale.DAY);
    }

    /** A count of days, and what it stands for. */
    record Serial(Unit unit, double days) {}
}
