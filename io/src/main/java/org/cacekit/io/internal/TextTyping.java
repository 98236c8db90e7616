package org.cacekit.io.internal;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.TextColumn;
import org.cacekit.common.Names;

/** Makes one column of text. Categories that differ only in case or spacing are one; identifiers never are. */
final class TextTyping {
    private static final Set<String> TOTALS = Set.of("total", "totals", "grand total", "sum");
    private static final Set<String> NAMES = Set.of("Na", "Nan", "Null", "null");

    /** With this many different numbers before one word, as in 61 kg, a covariate is hardly meant as categories. */
    private static final int MANY_MEASURES = 8;

    private final Cells cells;
    private final Remarks remarks;
    private final boolean identifier;
    private final Map<String, Integer> codes = new HashMap<>();
    private final List<String> levels = new ArrayList<>();
    private final List<String> merged = new ArrayList<>();

    TextTyping(Cells cells, Remarks remarks) {
        this.cells = cells;
        this.remarks = remarks;
        identifier = cells.use() == ColumnUse.IDENTIFIER;
    }

    TextColumn column() {
        List<Entry> entries = cells.entries();
        double[] values = cells.values();
        double[] missing = cells.spelling().codes(cells.use(), (char) 0);
        int[] rows = new int[values.length];
        WrittenCells written = new WrittenCells(rows.length);
        int[] known = new int[entries.size()];
        Arrays.fill(known, TextColumn.MISSING);
        for (int row = 0; row < rows.length; row++) {
            Entry entry = cells.pending(values[row]);
            if (entry == null ? NumberTyping.isMissing(values[row], missing) : entry.missing) {
                rows[row] = TextColumn.MISSING;
                if (entry != null || !Double.isNaN(values[row])) {
                    written.note(row, entry != null ? entry.text : Names.number(values[row]));
                }
            } else if (entry == null) {
                rows[row] = code(Names.number(values[row]));
            } else {
                if (known[entry.code] == TextColumn.MISSING) {
                    known[entry.code] = code(entry.text);
                }
                rows[row] = known[entry.code];
            }
        }
        if (!merged.isEmpty()) {
            remarks.warn(
                    "values-merged",
                    cells,
                    "has values that differ only in case or spacing, which are read as one: " + examples(merged) + ".");
        }
        warnOfMeasures();
        warnOfLookalikes();
        warnOfTotals(entries);
        warnOfDoubtfulMissing(entries);
        return TextColumn.wrap(cells.name(), rows, levels).withAsWritten(written.build());
    }

    private int code(String text) {
        Integer code = codes.putIfAbsent(identifier ? text : Spelling.fold(text), levels.size());
        if (code == null) {
            levels.add(text);
            return levels.size() - 1;
        }
        if (!levels.get(code).equals(text)) {
            merged.add(Names.quote(text) + " as " + Names.quote(levels.get(code)));
        }
        return code;
    }

    private void warnOfMeasures() {
        if (cells.keepsSpelling() || levels.size() < MANY_MEASURES) {
            return;
        }
        Pattern number = Pattern.compile("^-?\\d[\\d.,]*+\\h*+");
        String unit = number.matcher(levels.get(0)).replaceFirst("");
        if (isLetters(unit)
                && levels.stream()
                        .allMatch(
                                level -> number.matcher(level).replaceFirst("").equals(unit))) {
            remarks.warn(
                    "numbers-as-categories",
                    cells,
                    "has values such as " + Names.quote(levels.get(0)) + ", which are read as categories. Remove "
                            + Names.quote(unit) + " if they are numbers, or confirm that with factor().");
        }
    }

    /** 1.1 and 1.10 can be two classrooms, and aB and Ab two keys, so only the user can say whether they are one. */
    private void warnOfLookalikes() {
        Map<String, String> seen = new HashMap<>();
        List<String> pairs = new ArrayList<>();
        String rounded = null;
        for (String level : levels) {
            String other = seen.putIfAbsent(likeness(level), level);
            if (other != null) {
                pairs.add(Names.quote(other) + " and " + Names.quote(level));
            }
            if (rounded == null
                    && identifier
                    && level.toUpperCase(Locale.ROOT).contains("E+")
                    && (level.contains(".") || level.contains(","))
                    && Numerals.isNumber(level)) {
                rounded = level;
            }
        }
        if (!pairs.isEmpty()) {
            remarks.warn(
                    "similar-values",
                    cells,
                    "has values that look alike but are kept apart: " + examples(pairs)
                            + ". If they are the same, write them alike.");
        }
        if (rounded != null) {
            remarks.warn(
                    "rounded-identifiers",
                    cells,
                    "has identifiers such as " + Names.quote(rounded)
                            + ". If a spreadsheet rounded them, different ones have become one: export them as text.");
        }
    }

    private static String likeness(String level) {
        String decimal = level.replace(',', '.');
        boolean plain = level.length() < 40
                && decimal.indexOf('e') < 0
                && decimal.indexOf('E') < 0
                && !Double.isNaN(Numerals.read(decimal, '.', ','))
                && decimal.charAt(0) < 0x80;
        if (plain) {
            return new BigDecimal(decimal).stripTrailingZeros().toPlainString();
        }
        String folded = Spelling.fold(
                Spelling.isOneAsciiWord(level) ? level : Normalizer.normalize(level, Normalizer.Form.NFKC));
        return folded.endsWith(".") ? folded.substring(0, folded.length() - 1) : folded;
    }

    private void warnOfTotals(List<Entry> entries) {
        Entry last = entries.get(entries.size() - 1);
        if (last.firstRow == cells.size() - 1 && TOTALS.contains(Spelling.fold(last.text))) {
            remarks.warn(
                    "total-row",
                    cells,
                    "ends in " + remarks.cite(last)
                            + ", which is read as a row of data. If that row holds totals, remove it.");
        }
    }

    /** NA is also Namibia and North America, and Nan a province of Thailand. */
    private void warnOfDoubtfulMissing(List<Entry> entries) {
        for (Entry entry : entries) {
            String text = entry.text;
            if (!entry.missing || !isLetters(text) || entry.declared) {
                continue;
            }
            if (NAMES.contains(text) || levels.stream().anyMatch(level -> isCodeLike(level, text))) {
                remarks.warn(
                        "read-as-missing",
                        cells,
                        "has " + remarks.cite(entry) + ", which is read as missing. If it is a real value, rename it;"
                                + " if not, confirm that with --na.");
                return;
            }
        }
    }

    private boolean isCodeLike(String level, String token) {
        boolean alike = level.length() == token.length() && level.equals(level.toUpperCase(Locale.ROOT));
        return isLetters(level) && (identifier || alike);
    }

    private static boolean isLetters(String text) {
        return !text.isEmpty() && text.chars().allMatch(Character::isLetter);
    }

    private static String examples(List<String> all) {
        int shown = Math.min(3, all.size());
        return String.join(", ", all.subList(0, shown))
                + (all.size() > shown ? " and " + (all.size() - shown) + " more" : "");
    }
}
