package org.cacekit.io.internal;

import java.time.LocalDate;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.cacekit.api.DataException;
import org.cacekit.api.data.DateOrder;
import org.cacekit.common.Names;
import org.jspecify.annotations.Nullable;

/** Settles how a column of dates in text is read. */
final class DateTyping {
    /** Years of two digits that lie further apart than this are likely to be in the wrong century. */
    private static final int WIDEST_SHORT_YEARS = 60;

    private final Cells cells;
    private final Remarks remarks;
    private final List<Entry> words;

    DateTyping(Cells cells, List<Entry> words, Remarks remarks) {
        this.cells = cells;
        this.words = words;
        this.remarks = remarks;
    }

    /** Tells whether most of a column's distinct words have the form of dates. */
    static boolean areDates(List<Entry> words) {
        return 2 * words.stream().filter(word -> word.date != null).count() > words.size();
    }

    /** Returns the rule, and tells the user of it. */
    NumberRule rule() {
        DateOrder order = cells.spelling().dateOrder().orElseGet(this::shownOrder);
        Entry wrong = firstNotADate(order);
        if (wrong != null) {
            throw notADate(wrong);
        }
        String reading = "";
        Entry open = firstOpen();
        if (open != null) {
            reading = " The order is " + name(order) + ", so that " + remarks.cite(open) + " is " + date(open, order)
                    + ".";
        }
        if (dates().anyMatch(WrittenDate::shortYear)) {
            requireOneCentury(order);
            reading += " Years of two digits are read as " + WrittenDate.EARLIEST_SHORT_YEAR + " to "
                    + (WrittenDate.EARLIEST_SHORT_YEAR + 99) + ".";
        }
        boolean timed = dates().anyMatch(date -> date.seconds() != 0);
        remarks.warn(
                "date-as-number",
                cells,
                (timed ? "holds dates with times, which are read as seconds" : "holds dates, which are read as days")
                        + " since 1970-01-01." + reading);
        return new NumberRule((char) 0, order, timed);
    }

    /** Returns the only order under which every date exists, and asks if there are two. */
    private DateOrder shownOrder() {
        Entry open = firstOpen();
        if (open == null) {
            return DateOrder.YMD;
        }
        Entry notDayFirst = firstNotADate(DateOrder.DMY);
        Entry notMonthFirst = firstNotADate(DateOrder.MDY);
        if (notDayFirst != null && notMonthFirst != null) {
            throw noOrder(notDayFirst, notMonthFirst);
        }
        if (notDayFirst == null && notMonthFirst == null) {
            for (Entry word : words) {
                if (!Objects.equals(date(word, DateOrder.DMY), date(word, DateOrder.MDY))) {
                    throw ambiguous(word, DateOrder.DMY, DateOrder.MDY);
                }
            }
        }
        DateOrder order = notDayFirst == null ? DateOrder.DMY : DateOrder.MDY;
        // 21-05-19 may start with its year, and then the years lie closer together than the days.
        if (firstNotADate(DateOrder.YMD) == null && span(DateOrder.YMD) < span(order)) {
            throw ambiguous(open, order, DateOrder.YMD);
        }
        return order;
    }

    private DataException noOrder(Entry notDayFirst, Entry notMonthFirst) {
        for (Entry word : words) {
            if (date(word, DateOrder.DMY) == null && date(word, DateOrder.MDY) == null) {
                return notADate(word);
            }
        }
        return remarks.refuse(
                cells,
                notDayFirst.firstRow,
                Names.quote(notDayFirst.text) + " has the month first, but " + remarks.cite(notMonthFirst)
                        + " has the day first. Write all dates in one way.");
    }

    private void requireOneCentury(DateOrder order) {
        if (span(order) > WIDEST_SHORT_YEARS) {
            Entry entry = words.stream()
                    .filter(word -> word.date != null && word.date.shortYear())
                    .findFirst()
                    .orElseThrow();
            throw remarks.refuse(
                    cells,
                    entry.firstRow,
                    "years of two digits, as in " + Names.quote(entry.text)
                            + ", lie too far apart to tell their century. Write them with four.");
        }
    }

    private int span(DateOrder order) {
        IntSummaryStatistics years = dates().map(date -> date.date(order))
                .filter(Objects::nonNull)
                .mapToInt(LocalDate::getYear)
                .summaryStatistics();
        return years.getMax() - years.getMin();
    }

    private Stream<WrittenDate> dates() {
        return words.stream().map(word -> word.date).filter(Objects::nonNull);
    }

    private @Nullable Entry firstOpen() {
        return words.stream()
                .filter(word -> word.date != null && word.date.order() == null)
                .findFirst()
                .orElse(null);
    }

    private @Nullable Entry firstNotADate(DateOrder order) {
        return words.stream()
                .filter(word -> date(word, order) == null)
                .findFirst()
                .orElse(null);
    }

    private DataException notADate(Entry entry) {
        String order = cells.spelling()
                .dateOrder()
                .map(given -> " under --date-order " + name(given))
                .orElse("");
        return remarks.refuse(
                cells,
                entry.firstRow,
                Names.quote(entry.text) + " is not a date" + order + ", in a column of dates. Correct it, or name it"
                        + " with --na if it means missing. A covariate of categories goes in factor().");
    }

    private DataException ambiguous(Entry entry, DateOrder one, DateOrder other) {
        return remarks.refuse(
                cells,
                entry.firstRow,
                Names.quote(entry.text) + " is " + date(entry, one) + " or " + date(entry, other)
                        + ", and the other dates do not tell which. Give --date-order " + name(one)
                        + " or --date-order " + name(other) + ".");
    }

    private static @Nullable LocalDate date(Entry entry, DateOrder order) {
        return entry.date == null ? null : entry.date.date(order);
    }

    private static String name(DateOrder order) {
        return order.name().toLowerCase(Locale.ROOT);
    }
}
