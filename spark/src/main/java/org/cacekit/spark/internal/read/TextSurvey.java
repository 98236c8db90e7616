package org.cacekit.spark.internal.read;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.spark.sql.catalyst.InternalRow;
import org.cacekit.api.DataException;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.support.Names;

/** What a column of text holds in all partitions, which decides whether it is numbers or categories. */
final class TextSurvey implements Serializable {
    /** Far more than the levels of a covariate, so that the usual refusal of those comes first. */
    private static final int MOST_SPELLINGS = 10_000;

    private static final int EXACT_DIGITS = 15;
    private static final long serialVersionUID = 1L;

    /** The first cell of each kind. */
    private final Map<Kind, String> first = new EnumMap<>(Kind.class);

    /** The distinct cells that could be categories, in order of appearance. */
    private final Set<String> spellings = new LinkedHashSet<>();

    private enum Kind {
        NUMBER,
        /** Digits that a double may round. */
        LONG_CODE,
        TRUTH,
        QUANTITY,
        WORD
    }

    /** Surveys each column of some rows. */
    record Pass(List<ColumnUse> uses, Spelling spelling) implements Fold<InternalRow, TextSurvey[]> {
        @Override
        public TextSurvey[] empty() {
            return uses.stream().map(use -> new TextSurvey()).toArray(TextSurvey[]::new);
        }

        @Override
        public void add(TextSurvey[] surveys, InternalRow row) {
            for (int c = 0; c < surveys.length; c++) {
                String text = row.isNullAt(c) ? null : spelling.present(row.getString(c));
                if (text != null) {
                    surveys[c].add(text, uses.get(c), spelling);
                }
            }
        }

        @Override
        public void merge(TextSurvey[] surveys, TextSurvey[] later) {
            for (int c = 0; c < surveys.length; c++) {
                later[c].first.forEach(surveys[c].first::putIfAbsent);
                later[c].spellings.forEach(surveys[c]::remember);
            }
        }
    }

    /**
     * Tells whether the column is numbers.
     *
     * @param place the source and column, to begin a message
     * @throws DataException if a word stands where numbers must
     */
    boolean isNumeric(ColumnUse use, String place) {
        boolean words = has(Kind.WORD) || has(Kind.TRUTH) || has(Kind.QUANTITY);
        if (use == ColumnUse.CATEGORY) {
            return !words && !has(Kind.LONG_CODE);
        }
        boolean stray =
                has(Kind.QUANTITY) || (words && has(Kind.NUMBER)) || (use == ColumnUse.NUMBER && has(Kind.WORD));
        if (stray) {
            Kind kind = has(Kind.QUANTITY) ? Kind.QUANTITY : has(Kind.WORD) ? Kind.WORD : Kind.TRUTH;
            throw new DataException(
                    place + ": " + Names.quote(Objects.requireNonNull(first.get(kind))) + " is not a number. "
                            + (kind == Kind.QUANTITY ? "Write a plain, finite number" : "Correct it")
                            + ", or name it with --na if it means missing."
                            + (use == ColumnUse.NUMBER ? "" : " A covariate of categories goes in factor()."));
        }
        return use == ColumnUse.NUMBER || !words;
    }

    boolean hasTruthValues() {
        return has(Kind.TRUTH);
    }

    /** Returns each spelling that differs from an earlier one only in case or spacing, with that earlier one. */
    Map<String, String> merges(String place) {
        if (spellings.size() > MOST_SPELLINGS) {
            throw new DataException(place + ": there are more than " + MOST_SPELLINGS
                    + " different texts, too many for categories. Group them, or leave the column out.");
        }
        Map<String, String> earliest = new HashMap<>();
        Map<String, String> merges = new LinkedHashMap<>();
        for (String text : spellings) {
            String earlier = earliest.putIfAbsent(Spelling.fold(text), text);
            if (earlier != null) {
                merges.put(text, earlier);
            }
        }
        return merges;
    }

    private void add(String text, ColumnUse use, Spelling spelling) {
        if (spellings.contains(text)) {
            return;
        }
        double number = Spelling.number(text);
        if (Double.isNaN(number)) {
            boolean truth = !Double.isNaN(Spelling.truth(text));
            first.putIfAbsent(truth ? Kind.TRUTH : Spelling.isQuantity(text) ? Kind.QUANTITY : Kind.WORD, text);
            remember(text);
        } else if (use == ColumnUse.CATEGORY) {
            if (text.length() > EXACT_DIGITS && text.chars().skip(1).allMatch(Character::isDigit)) {
                first.putIfAbsent(Kind.LONG_CODE, text);
            }
            remember(text);
        } else if (!has(Kind.NUMBER) && !spelling.codes().contains(number)) {
            first.put(Kind.NUMBER, text);
        }
    }

    private void remember(String text) {
        if (spellings.size() <= MOST_SPELLINGS) {
            spellings.add(text);
        }
    }

    private boolean has(Kind kind) {
        return first.containsKey(kind);
    }
}
