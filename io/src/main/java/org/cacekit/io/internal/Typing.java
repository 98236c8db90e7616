package org.cacekit.io.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cacekit.api.DataException;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.support.Names;

/** Decides what each column of cells is, by its use and its content. These rules hold for every format. */
public final class Typing {
    private static final int EXACT_DIGITS = 15;

    private Typing() {}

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
        boolean[] numeric = new boolean[columns.size()];
        Set<Character> marks = new HashSet<>();
        for (int i = 0; i < numeric.length; i++) {
            Failures.stopIfInterrupted();
            Cells cells = columns.get(i);
            numeric[i] = isNumeric(cells, remarks);
            if (numeric[i] && !cells.keepsSpelling()) {
                marks.add(NumberTyping.provenMark(cells, remarks));
            }
        }
        NumberTyping numbers = new NumberTyping(remarks, marks, pointIsUsual);
        List<Column> typed = new ArrayList<>();
        for (int i = 0; i < numeric.length; i++) {
            Failures.stopIfInterrupted();
            Cells cells = columns.get(i);
            typed.add(numeric[i] ? numbers.column(cells) : new TextTyping(cells, remarks).column());
        }
        return new Contents(typed, remarks.warnings(), places);
    }

    private static boolean isNumeric(Cells cells, Remarks remarks) {
        List<Entry> entries = cells.entries();
        List<Entry> words = entries.stream().filter(Entry::isWord).toList();
        return switch (cells.use()) {
            case IDENTIFIER -> entries.stream().allMatch(entry -> entry.missing || isPlainInteger(entry.text));
            case CATEGORY -> words.isEmpty() && entries.stream().noneMatch(Typing::isLongCode);
            case NUMBER -> {
                if (!words.isEmpty() && !(NumberTyping.areTruthValues(words) && firstNumber(cells, remarks) < 0)) {
                    throw strayWord(cells, words, remarks);
                }
                yield true;
            }
            case NUMBER_OR_TEXT -> {
                if (!words.isEmpty()
                        && (firstNumber(cells, remarks) >= 0
                                || words.stream().anyMatch(word -> Numerals.isQuantity(word.text)))) {
                    throw strayWord(cells, words, remarks);
                }
                yield words.isEmpty();
            }
        };
    }

    /** Tells whether text is exactly what its number would be written as. */
    static boolean isPlainInteger(String text) {
        int sign = text.startsWith("-") ? 1 : 0;
        int digits = text.length() - sign;
        return text.equals("0")
                || (digits >= 1 && digits <= EXACT_DIGITS && text.charAt(sign) != '0' && isDigits(text, sign));
    }

    /** Two codes of this length could round to the same double. */
    private static boolean isLongCode(Entry entry) {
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
    private static int firstNumber(Cells cells, Remarks remarks) {
        double[] values = cells.values();
        double[] missing = NumberTyping.missingCodes(cells, NumberTyping.provenMark(cells, remarks));
        for (int row = 0; row < values.length; row++) {
            Entry entry = cells.pending(values[row]);
            if (entry == null ? !NumberTyping.isMissing(values[row], missing) : entry.isNumber()) {
                return row;
            }
        }
        return -1;
    }

    private static DataException strayWord(Cells cells, List<Entry> words, Remarks remarks) {
        int number = firstNumber(cells, remarks);
        Entry word = words.stream()
                .filter(entry -> number >= 0 || Numerals.isQuantity(entry.text))
                .findFirst()
                .orElse(words.get(0));
        if (number < 0 && NumberTyping.areTruthValues(List.of(word))) {
            word = words.stream()
                    .filter(entry -> !NumberTyping.areTruthValues(List.of(entry)))
                    .findFirst()
                    .orElse(word);
        }
        String problem = Names.quote(word.text) + " is not a number";
        if (Numerals.isNumber(word.text)) {
            return remarks.refuse(
                    cells,
                    word.firstRow,
                    problem + " with the --decimal or --thousands given. Correct it or the option.");
        }
        if (number >= 0) {
            problem += ", unlike the value in " + remarks.place(number);
        }
        String remedy = Numerals.isQuantity(word.text) ? "Write a plain, finite number" : "Correct it";
        String categories = cells.use() == ColumnUse.NUMBER ? "" : " A covariate of categories goes in factor().";
        return remarks.refuse(
                cells,
                word.firstRow,
                problem + ". " + remedy + ", or name it with --na if it means missing." + categories);
    }
}
