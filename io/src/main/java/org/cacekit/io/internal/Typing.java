package org.cacekit.io.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cacekit.api.DataException;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.common.Names;
import org.cacekit.common.Workers;
import org.jspecify.annotations.Nullable;

/** Decides what each column of cells is, by its use and its content. These rules hold for every format. */
public final class Typing {
    private static final int EXACT_DIGITS = 15;

    private final Remarks remarks;
    private final Set<Character> marks = new HashSet<>();
    private final NumberTyping numbers;

    /**
     * A column, and how its texts became numbers if they did.
     */
    public record Typed(Column column, @Nullable NumberRule rule) {}

    private enum Content {
        NUMBERS,
        DATES,
        TEXT
    }

    Typing(Remarks remarks, boolean pointIsUsual) {
        this.remarks = remarks;
        numbers = new NumberTyping(remarks, marks, pointIsUsual);
    }

    /**
     * Types the columns of a file, which are used up. They are typed together because one may show the decimal mark
     * that another leaves open.
     */
    public static Contents finish(List<Cells> columns, String source, Places places) {
        return finish(columns, source, places, false);
    }

    /**
     * Types the columns of a file, which are used up.
     *
     * @param pointIsUsual whether 1.234 has a decimal point unless the file shows decimal commas, as in a file whose
     *     fields are separated by commas
     */
    public static Contents finish(List<Cells> columns, String source, Places places, boolean pointIsUsual) {
        Remarks remarks = new Remarks(source, places);
        List<Column> finished = new ArrayList<>();
        for (Typed typed : new Typing(remarks, pointIsUsual).type(columns)) {
            if (typed.column instanceof NumberColumn values
                    && !columns.get(finished.size()).keepsSpelling()) {
                remarks.warnings().addAll(MissingCodes.warnings(values));
            }
            finished.add(typed.column);
        }
        return new Contents(finished, remarks.warnings(), places);
    }

    List<Typed> type(List<Cells> columns) {
        List<Content> contents = new ArrayList<>();
        for (Cells cells : columns) {
            Workers.stopIfInterrupted();
            try {
                Content content = content(cells);
                if (content == Content.NUMBERS && !cells.keepsSpelling()) {
                    marks.add(NumberTyping.provenMark(cells, remarks));
                }
                contents.add(content);
            } catch (DataException refusal) {
                tolerate(cells, refusal);
                contents.add(Content.TEXT);
            }
        }
        List<Typed> typed = new ArrayList<>();
        for (Cells cells : columns) {
            Workers.stopIfInterrupted();
            NumberRule rule = rule(cells, contents.get(typed.size()));
            typed.add(new Typed(
                    rule == null ? new TextTyping(cells, remarks).column() : numbers.column(cells, rule), rule));
        }
        return typed;
    }

    private @Nullable NumberRule rule(Cells cells, Content content) {
        try {
            return switch (content) {
                case NUMBERS -> numbers.rule(cells);
                case DATES -> new DateTyping(cells, words(cells), remarks).rule();
                case TEXT -> null;
            };
        } catch (DataException refusal) {
            tolerate(cells, refusal);
            return null;
        }
    }

    /** A column that may be anything is text where another would be refused. */
    private void tolerate(Cells cells, DataException refusal) {
        if (cells.use() != ColumnUse.ANY) {
            throw refusal;
        }
        remarks.warn("read-as-text", cells, "is read as text. As a covariate it is refused: " + refusal.getMessage());
    }

    private Content content(Cells cells) {
        List<Entry> entries = cells.entries();
        List<Entry> words = words(cells);
        if (DateTyping.areDates(words) && firstNumber(cells) < 0) {
            return Content.DATES;
        }
        boolean numeric = switch (cells.use()) {
            case IDENTIFIER -> entries.stream().allMatch(entry -> entry.missing || isPlainInteger(entry.text));
            case CATEGORY -> words.isEmpty() && entries.stream().noneMatch(Typing::isLongCode);
            case NUMBER -> {
                if (!words.isEmpty() && !(areTruthValues(words) && firstNumber(cells) < 0)) {
                    throw strayWord(cells, words);
                }
                yield true;
            }
            case NUMBER_OR_TEXT, ANY -> {
                if (!words.isEmpty()
                        && (firstNumber(cells) >= 0
                                || words.stream().anyMatch(word -> Numerals.isQuantity(word.text)))) {
                    throw strayWord(cells, words);
                }
                yield words.isEmpty();
            }
        };
        return numeric ? Content.NUMBERS : Content.TEXT;
    }

    private static List<Entry> words(Cells cells) {
        return cells.entries().stream().filter(Entry::isWord).toList();
    }

    private static boolean areTruthValues(List<Entry> words) {
        return words.stream().noneMatch(word -> Double.isNaN(Spelling.truth(word.text)));
    }

    /** Tells whether text is exactly what its number would be written as. */
    static boolean isPlainInteger(String text) {
        int sign = text.startsWith("-") ? 1 : 0;
        int digits = text.length() - sign;
        return text.equals("0")
                || (digits >= 1 && digits <= EXACT_DIGITS && text.charAt(sign) != '0' && isDigits(text, sign));
    }

    /** Two codes of this length could round to the same double. */
    static boolean isLongCode(Entry entry) {
        int sign = entry.text.startsWith("-") ? 1 : 0;
        return !entry.missing && entry.text.length() - sign > EXACT_DIGITS && isDigits(entry.text, sign);
    }

    private static boolean isDigits(String text, int from) {
        for (int i = from; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return true;
    }

    /** Returns the first row that holds a number, or -1. */
    private int firstNumber(Cells cells) {
        double[] values = cells.values();
        double[] missing = cells.spelling().codes(cells.use(), NumberTyping.provenMark(cells, remarks));
        for (int row = 0; row < values.length; row++) {
            Entry entry = cells.pending(values[row]);
            if (entry == null ? !NumberTyping.isMissing(values[row], missing) : entry.isNumber()) {
                return row;
            }
        }
        return -1;
    }

    private DataException strayWord(Cells cells, List<Entry> words) {
        int number = firstNumber(cells);
        Entry word = words.stream()
                .filter(entry -> number >= 0 || Numerals.isQuantity(entry.text))
                .findFirst()
                .orElse(null);
        if (word == null) {
            return onlyWords(cells, words);
        }
        String problem = Names.quote(word.text) + " is not a number";
        if (Numerals.isNumber(word.text)) {
            return remarks.refuse(
                    cells,
                    word.firstRow,
                    problem + " with the --decimal or --thousands given. Correct it or the option.");
        }
        if (number >= 0) {
            problem += ", unlike " + remarks.valueIn(number);
        }
        String remedy = Numerals.isQuantity(word.text) ? "Write a plain, finite number" : "Correct it";
        String categories = cells.use() == ColumnUse.NUMBER ? "" : " A covariate of categories goes in factor().";
        return remarks.refuse(
                cells,
                word.firstRow,
                problem + ". " + remedy + ", or name it with --na if it means missing." + categories);
    }

    /** Refuses an outcome such as pass and fail, and shows how to make numbers of it. */
    private DataException onlyWords(Cells cells, List<Entry> words) {
        Entry word = words.stream()
                .filter(entry -> !areTruthValues(List.of(entry)))
                .findFirst()
                .orElseThrow();
        String name = Quoting.name(cells.name());
        String definition = name + "=" + name + " == " + Quoting.text(words.get(0).text);
        return remarks.refuse(
                cells,
                word.firstRow,
                Names.quote(word.text) + " is not a number. The column holds the words "
                        + Names.list(words.stream().map(entry -> entry.text).toList())
                        + ". Say which of them counts as 1, as in --define "
                        + Names.printable(Quoting.argument(definition)) + ".");
    }
}
