package org.cacekit.io.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cacekit.api.DataException;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.support.Names;

/** Makes columns of numbers, settling what points and commas mean. */
final class NumberTyping {
    private static final Map<String, Double> TRUTH = Map.of("true", 1.0, "false", 0.0, "yes", 1.0, "no", 0.0);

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

    static boolean areTruthValues(List<Entry> words) {
        return words.stream().allMatch(word -> TRUTH.containsKey(Spelling.fold(word.text)));
    }

    /** Returns the numbers among the tokens of --na, so that -99 also stands for -99.0. */
    static double[] missingCodes(Cells cells, char mark) {
        double[] codes = {};
        for (String token : cells.options().missingTokens()) {
            String text = Spelling.trim(token);
            Entry code = new Entry(text, 0, false, cells.read(text, '.'), cells.read(text, ','));
            if (cells.use() == ColumnUse.IDENTIFIER ? Typing.isPlainInteger(text) : code.isNumber()) {
                codes = Arrays.copyOf(codes, codes.length + 1);
                // Until the decimal mark is known, a token such as 9,999 matches by its spelling alone.
                double open = mark == 0 ? Double.NaN : code.value(mark);
                codes[codes.length - 1] = code.isAmbiguous() ? open : code.value(code.provenMark());
            }
        }
        return codes;
    }

    static boolean isMissing(double value, double[] codes) {
        for (double code : codes) {
            if (value == code) {
                return true;
            }
        }
        return Double.isNaN(value);
    }

    NumberColumn column(Cells cells) {
        List<Entry> entries = cells.entries();
        char mark = mark(cells, entries);
        double[] values = cells.values();
        if (entries.stream().anyMatch(cells::isPending)) {
            double[] meanings = new double[entries.size()];
            for (Entry entry : entries) {
                meanings[entry.code] =
                        entry.isWord() ? TRUTH.getOrDefault(Spelling.fold(entry.text), Double.NaN) : entry.value(mark);
            }
            for (int row = 0; row < values.length; row++) {
                Entry entry = cells.pending(values[row]);
                if (entry != null) {
                    values[row] = meanings[entry.code];
                }
            }
        }
        double[] codes = missingCodes(cells, mark);
        for (int row = 0; codes.length > 0 && row < values.length; row++) {
            if (isMissing(values[row], codes)) {
                values[row] = Double.NaN;
            }
        }
        if (entries.stream().anyMatch(Entry::isWord)) {
            remarks.warn("words-as-numbers", cells, "holds words: true and yes are read as 1, false and no as 0.");
        }
        return NumberColumn.wrap(cells.name(), values);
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
        if (mark == 0) {
            boolean usual = pointIsUsual && !commas;
            for (Entry entry : open) {
                if (!usual || entry.text.indexOf(',') >= 0) {
                    throw ambiguous(cells, entry);
                }
            }
            return '.';
        }
        for (Entry entry : open) {
            if (entry.text.indexOf(mark) < 0) {
                remarks.warn(
                        "thousands-separator",
                        cells,
                        "has " + remarks.cite(entry) + ", which is read as " + Names.number(entry.value(mark))
                                + " because other numbers show that the decimal mark is '" + mark
                                + "'. Set --decimal to confirm or change that.");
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
