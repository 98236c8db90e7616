package org.cacekit.io.internal;

import java.time.Instant;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cacekit.api.data.DateOrder;
import org.jspecify.annotations.Nullable;

/**
 * The three parts of a date as they are written, and any time of day.
 *
 * @param order the order that the spelling itself shows, as in 2021-05-19 and 19 May 2021, or null
 * @param seconds the seconds since midnight, in UTC if a zone is given; NaN if there is no such time
 */
public record WrittenDate(
        int first, int second, int third, @Nullable DateOrder order, boolean shortYear, double seconds) {
    /** Seconds in a day. */
    public static final double DAY = 86_400;

    /** A year of two digits is one of the hundred from this. */
    static final int EARLIEST_SHORT_YEAR = 1950;

    private static final int SHORTEST = "1/2/21".length();
    private static final int LONGEST = 64;
    private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?";
    private static final String DAY_OF_MONTH = "(\\d\\d?)(?:st|nd|rd|th)?";
    private static final String YEAR = "(\\d{4}|\\d\\d)(?!\\d)";
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4})(?:[-/.]|年|년 ?)(\\d\\d?)(?:[-/.]|月|월 ?)(\\d\\d?)[日일]?");
    // 1.2.10 and 3-1-12 are more often codes than dates.
    private static final Pattern YEAR_LAST = Pattern.compile(
            "(?=\\d+/\\d+/|\\d\\d[-.]\\d\\d[-.]|\\d+[-.] ?\\d+[-.] ?\\d{4})(\\d\\d?)[-/.] ?(\\d\\d?)[-/.] ?" + YEAR);
    private static final Pattern DAY_FIRST =
            Pattern.compile(WEEKDAY + DAY_OF_MONTH + "[-/. ]{0,2}([a-z]{3,9})[-/., ]{0,2}" + YEAR);
    private static final Pattern MONTH_FIRST =
            Pattern.compile(WEEKDAY + "([a-z]{3,9})[-/. ]{1,2}" + DAY_OF_MONTH + "[-/, ]{1,2}" + YEAR);
    private static final Pattern TIME = Pattern.compile("(?:t|:|,? )(\\d\\d?):(\\d\\d)(?::(\\d\\d(?:\\.\\d+)?))?"
            + " ?([ap]m)? ?(?:z|utc|gmt)?(?:([-+])(\\d\\d):?(\\d\\d)?)?");

    /** Splits text that has the form of a date, or returns null. The date need not exist. */
    public static @Nullable WrittenDate of(String written) {
        if (written.length() < SHORTEST || written.length() > LONGEST) {
            return null;
        }
        String text = Spelling.fold(written);
        Matcher date = YEAR_FIRST.matcher(text);
        if (date.lookingAt()) {
            return of(text, date, part(date, 1), part(date, 2), DateOrder.YMD);
        }
        if (date.usePattern(YEAR_LAST).lookingAt()) {
            return of(text, date, part(date, 1), part(date, 2), null);
        }
        if (date.usePattern(DAY_FIRST).lookingAt() && month(date.group(2)) > 0) {
            return of(text, date, part(date, 1), month(date.group(2)), DateOrder.DMY);
        }
        if (date.usePattern(MONTH_FIRST).lookingAt() && month(date.group(1)) > 0) {
            return of(text, date, month(date.group(1)), part(date, 2), DateOrder.MDY);
        }
        return null;
    }

    /** Returns what a clock in a time zone shows at a moment, both in seconds since 1970. Without a zone they are one. */
    public static double onClock(double moment, @Nullable ZoneId zone) {
        return zone == null || !(Math.abs(moment) < Instant.MAX.getEpochSecond() / 2.0)
                ? moment
                : moment
                        + zone.getRules()
                                .getOffset(Instant.ofEpochSecond((long) Math.floor(moment)))
                                .getTotalSeconds();
    }

    /** Tells whether the text of a date ends in a time zone, as 2021-05-19T14:30+02:00 does. */
    public static boolean hasZone(String written) {
        return Spelling.fold(written).matches(".*\\d:\\d\\d.*(z|utc|gmt|[-+]\\d\\d:?(\\d\\d)?)");
    }

    /** Returns the date under an order, unless the spelling shows its own, or null if there is no such date. */
    public @Nullable LocalDate date(DateOrder assumed) {
        return switch (order == null ? assumed : order) {
            case DMY -> date(third, second, first);
            case MDY -> date(third, first, second);
            case YMD -> order == null && !shortYear ? null : date(first, second, third);
        };
    }

    /** Returns the seconds since 1970 began, or NaN if there is no such date. */
    public double moment(DateOrder assumed) {
        LocalDate date = date(assumed);
        return date == null ? Double.NaN : (double) date.toEpochDay() * DAY + seconds;
    }

    private @Nullable LocalDate date(int written, int month, int day) {
        int year = shortYear ? EARLIEST_SHORT_YEAR + Math.floorMod(written - EARLIEST_SHORT_YEAR, 100) : written;
        boolean exists = month >= 1 && month <= 12 && YearMonth.of(year, month).isValidDay(day);
        return exists && !Double.isNaN(seconds) ? LocalDate.of(year, month, day) : null;
    }

    private static @Nullable WrittenDate of(
            String text, Matcher date, int first, int second, @Nullable DateOrder order) {
        Matcher time = TIME.matcher(text).region(date.end(), text.length());
        boolean timed = date.end() < text.length();
        if (timed && !time.matches()) {
            return null;
        }
        boolean shortYear = order != DateOrder.YMD && date.group(3).length() == 2;
        return new WrittenDate(first, second, part(date, 3), order, shortYear, timed ? seconds(time) : 0);
    }

    private static double seconds(Matcher time) {
        int hour = part(time, 1);
        int minute = part(time, 2);
        double second = time.group(3) == null ? 0 : Double.parseDouble(time.group(3));
        String half = time.group(4);
        if (hour > (half == null ? 23 : 12) || minute > 59 || second >= 61) {
            return Double.NaN;
        }
        if (half != null) {
            hour = hour % 12 + (half.equals("pm") ? 12 : 0);
        }
        int zone = ("-".equals(time.group(5)) ? -1 : 1) * (60 * part(time, 6) + part(time, 7));
        return 60 * (60 * hour + minute - zone) + second;
    }

    private static int part(Matcher matcher, int group) {
        return matcher.group(group) == null ? 0 : Integer.parseInt(matcher.group(group));
    }

    /** Returns the number of a month from the start of its English name, or 0. */
    private static int month(String name) {
        for (Month month : Month.values()) {
            if (month.name().startsWith(name.toUpperCase(Locale.ROOT))) {
                return month.getValue();
            }
        }
        return 0;
    }
}
