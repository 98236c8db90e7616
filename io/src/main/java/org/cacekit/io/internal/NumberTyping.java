package org.cacekit.io.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cacekit.api.DataException;
import org.cacekit.api.data.AsWritten;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.TextColumn;
import org.cacekit.common.Names;
import org.jspecify.annotations.Nullable;

/**
 * Makes columns of numbers, settling what points and commas mean.
 *
 * <p>For a value such as 1,234 the first rule that applies decides: the options; the column's other values, which must
 * agree; the other numeric columns in use, if they agree; a thousands separator in an amount of money; and a decimal
 * point where commas separate the fields and no column in use has decimal commas. Otherwise the file is refused.
 */
final class NumberTyping {
    private final Remarks remarks;
    private final Set<Character> marksInFile;
    private final boolean pointIsUsual;

    NumberTyping(Remarks remarks, Set<Character> marksInFile, boolean pointIsUsual) {
        this.remarks = remarks;
        this.marksInFile = marksInFile;
        this.pointIsUsual = pointIsUsual;
    }

    /** Returns the decimal mark that a column's own values show, or 0, and refuses one that shows both. */
    static char provenMark(Cells cells, Remarks remarks) {
        Entry first = null;
        for (Entry entry : cells.entries()) {
            if (entry.provenMark() == 0) {
                continue;
            }
            if (first == null) {
                first = entry;
            } else if (entry.provenMark() != first.provenMark()) {
                throw remarks.refuse(
                        cells,
                        entry.firstRow,
                        Names.quote(entry.text) + " and " + remarks.cite(first)
                                + " need different decimal marks. Write all numbers in one way.");
            }
        }
        return first == null ? 0 : first.provenMark();
    }

    static boolean isMissing(double value, double[] codes) {
        return Double.isNaN(value) || codeOf(value, codes) >= 0;
    }

    /** Returns the position of the code that a value is, or -1. */
    static int codeOf(double value, double[] codes) {
        for (int at = 0; at < codes.length; at++) {
            // A column of floats holds -99.9 as -99.90000152587891.
            if (value == codes[at] || (value == (float) codes[at] && value != Math.rint(value))) {
                return at;
            }
        }
        return -1;
    }

    /** Returns the rule for a column that holds numbers or truth values, and tells the user what is not plain in it. */
    NumberRule rule(Cells cells) {
        List<Entry> entries = cells.entries();
        Entry amount = firstAmount(cells, entries);
        NumberRule rule = new NumberRule(mark(cells, entries), null, false);
        if (amount != null) {
            remarks.warn(
                    "unit-dropped",
                    cells,
                    "is read without its " + Names.quote(amount.unit) + ", so that " + remarks.cite(amount) + " is "
                            + Names.number(rule.value(amount)) + ".");
        }

        if (entries.stream().anyMatch(Entry::isWord)) {
            remarks.warn("words-as-numbers", cells, "holds words: true and yes are read as 1, false and no as 0.");
        }
        return rule;
    }

    NumberColumn column(Cells cells, NumberRule rule) {
        List<Entry> entries = cells.entries();
        double[] values = cells.values();
        double[] codes = rule.order() == null ? cells.spelling().codes(cells.use(), rule.mark()) : new double[0];
        boolean spelled = cells.keepsSpelling() && entries.stream().anyMatch(Entry::isNumber);
        WrittenCells written = new WrittenCells(values.length);
        if (codes.length > 0 || entries.stream().anyMatch(cells::isPending)) {
            double[] meanings = new double[entries.size()];
            for (Entry entry : entries) {
                meanings[entry.code] = rule.value(entry);
            }
            for (int row = 0; row < values.length; row++) {
                Entry entry = cells.pending(values[row]);
                // Among dates, a number can only be a code of --na, and a date is never one.
                double value = entry != null ? meanings[entry.code] : rule.order() == null ? values[row] : Double.NaN;
                int code = codeOf(value, codes);
                if (code >= 0) {
                    written.note(row, Names.number(codes[code]));
                } else if (entry != null ? spelled || entry.declared : spelled && !Double.isNaN(value)) {
                    written.note(row, entry != null ? entry.text : Names.number(value));
                }
                values[row] = code >= 0 ? Double.NaN : value;
            }
        }
        AsWritten all = written.build();
        if (spelled && all != null) {
            warnOfMergedSpellings(cells, values, all.cells());
        }
        return NumberColumn.wrap(cells.name(), values).withUnit(rule.unit()).withAsWritten(all);
    }

    /** As sections of a school, 1.1 and 1.10 are two, but as numbers they are one. */
    private void warnOfMergedSpellings(Cells cells, double[] values, TextColumn spellings) {
        Map<Double, String> firsts = new HashMap<>();
        boolean[] seen = new boolean[spellings.levels().size()];
        for (int row = 0; row < values.length; row++) {
            if (!Double.isNaN(values[row]) && !seen[spellings.code(row)]) {
                seen[spellings.code(row)] = true;
                String other = firsts.putIfAbsent(values[row], spellings.text(row));
                if (other != null) {
                    remarks.warn(
                            "spellings-merged",
                            cells,
                            "has " + Names.quote(other) + " and " + Names.quote(spellings.text(row))
                                    + ", which are one number, and so one subgroup or category. If they differ, put a letter before"
                                    + " each value. Text in quotes tells them apart in --where and --define.");
                    return;
                }
            }
        }
    }

    /** Returns the first number with a unit, if any, and refuses a column whose numbers may be on two scales. */
    private @Nullable Entry firstAmount(Cells cells, List<Entry> entries) {
        Entry first = null;
        for (Entry entry : entries) {
            if (first == null && !entry.unit.isEmpty()) {
                first = entry;
            } else if (first != null && !entry.unit.isEmpty() && !entry.unit.equalsIgnoreCase(first.unit)) {
                throw remarks.refuse(
                        cells,
                        entry.firstRow,
                        Names.quote(entry.text) + " and " + remarks.cite(first)
                                + " are in different units. Convert the column to one.");
            }
        }
        if (first != null && first.unit.equals(Amount.PERCENT)) {
            double[] values = cells.values();
            double[] codes = cells.spelling().codes(cells.use(), provenMark(cells, remarks));
            for (int row = 0; row < values.length; row++) {
                Entry entry = cells.pending(values[row]);
                if (entry == null
                        ? values[row] != 0 && !isMissing(values[row], codes)
                        : !entry.missing && entry.unit.isEmpty()) {
                    throw remarks.refuse(
                            cells,
                            row,
                            "a number has no percent sign, unlike " + remarks.cite(first)
                                    + ", and could be a share or a percentage. Write all in one way, or name it with"
                                    + " --na-in if it means missing.");
                }
            }
        }
        return first;
    }

    /** The column's own values decide first, then the other columns, then the custom of the file type. */
    private char mark(Cells cells, List<Entry> entries) {
        char mark = provenMark(cells, remarks);
        List<Entry> open = entries.stream().filter(Entry::isAmbiguous).toList();
        if (open.isEmpty()) {
            return mark;
        }
        boolean points = marksInFile.contains('.');
        boolean commas = marksInFile.contains(',');
        if (mark == 0 && points != commas) {
            mark = points ? '.' : ',';
        }
        boolean money = open.stream().anyMatch(entry -> !entry.unit.isEmpty() && !entry.unit.equals(Amount.PERCENT));
        String reason = "other numbers show that the decimal mark is '" + mark + "'";
        if (mark == 0 && money && open.stream().allMatch(entry -> entry.text.contains(","))) {
            mark = '.';
            reason = "money seldom has three decimals";
        }
        if (mark == 0) {
            boolean usual = pointIsUsual && !commas && !money;
            for (Entry entry : open) {
                if (!usual || entry.text.indexOf(',') >= 0) {
                    throw ambiguous(cells, entry);
                }
            }
            return '.';
        }
        for (Entry entry : open) {
            if (Math.abs(entry.value(mark)) > Math.abs(entry.value(mark == '.' ? ',' : '.'))) {
                remarks.warn(
                        "thousands-separator",
                        cells,
                        "has " + remarks.cite(entry) + ", which is read as " + Names.number(entry.value(mark))
                                + " because " + reason + ". Set --decimal to confirm or change that.");
                break;
            }
        }
        return mark;
    }

    private DataException ambiguous(Cells cells, Entry entry) {
        return remarks.refuse(
                cells,
                entry.firstRow,
                Names.quote(entry.text) + " is " + Names.number(entry.withPoint)
                        + " if the decimal mark is a point and "
                        + Names.number(entry.withComma) + " if it is a comma, and the other numbers do not tell which."
                        + " Give --decimal . or --decimal ,");
    }
}
