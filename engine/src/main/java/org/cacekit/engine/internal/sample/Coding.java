package org.cacekit.engine.internal.sample;

import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.Column;
import org.cacekit.api.support.Names;
import org.cacekit.api.support.source.Rows;
import org.cacekit.engine.internal.sample.Values.Value;

/**
 * How a yes-or-no column is written. Nothing is guessed: a value is a known word for yes or no, or the user names it.
 *
 * @param ones the values that mean 1, as {@link Column#text} gives them
 */
public record Coding(String column, Set<String> ones) implements Serializable {
    private static final Set<String> YES = Set.of("1", "yes", "y", "true", "t", "treatment", "treated");
    private static final Set<String> NO = Set.of("0", "no", "n", "false", "f", "control", "c", "untreated");

    /**
     * Works out a column's coding from its values.
     *
     * @param named the value or label that the user says means 1
     * @param option the option by which the user can say so
     */
    public static Coding of(String column, Values values, Optional<String> named, String option) {
        List<Value> seen = values.present();
        String holds = "Column " + Names.quote(column) + " holds "
                + Names.list(seen.stream().map(Coding::show).toList());
        if (seen.isEmpty()) {
            throw new DataException(
                    "Column " + Names.quote(column) + " has no values. Check that it is the right one.");
        }
        boolean knownWords = named.isEmpty()
                && !values.overflowed()
                && seen.stream().allMatch(v -> isYes(v) || NO.contains(word(v)));
        if (!knownWords && seen.stream().map(Coding::word).distinct().count() > 2) {
            Value rarest = Collections.min(seen, Comparator.comparingLong(Value::count));
            throw new DataException(holds + ", but must have two values; the rarest is first at " + rarest.place
                    + ". Correct or recode it, or keep only the rows of two values, and name the one that means yes with "
                    + option + ".");
        }
        if (named.isPresent()) {
            List<Value> byText = seen.stream()
                    .filter(value -> word(value).equals(word(named.get())))
                    .toList();
            List<Value> ones = byText.isEmpty()
                    ? seen.stream()
                            .filter(v -> Names.fold(v.label).equals(Names.fold(named.get())))
                            .toList()
                    : byText;
            if (ones.isEmpty()) {
                throw new OptionException(
                        holds + ", and not " + Names.quote(named.get()) + ". Give " + option + " one of these.");
            }
            return of(column, ones);
        }
        if (!knownWords
                || seen.stream().anyMatch(value -> (isYes(value) ? NO : YES).contains(Names.fold(value.label)))) {
            throw new DataException(
                    holds + ", so it is not clear which means yes. Name that value with " + option + ".");
        }
        return of(column, seen.stream().filter(Coding::isYes).toList());
    }

    /** Returns 1, 0 or NaN for each row. */
    public double[] decode(Rows rows) {
        return rows.levels(column).map(text -> text.isEmpty() ? Double.NaN : ones.contains(text) ? 1 : 0);
    }

    private static Coding of(String column, List<Value> ones) {
        return new Coding(
                column, Set.copyOf(ones.stream().map(value -> value.text).toList()));
    }

    private static boolean isYes(Value value) {
        return YES.contains(word(value));
    }

    private static String word(Value value) {
        return word(value.text);
    }

    /** Folds case and spacing, and takes "1.0" for "1". */
    private static String word(String text) {
        return Names.fold(text).replaceFirst("^(-?\\d+)\\.0*$", "$1");
    }

    private static String show(Value value) {
        return value.label.equals(value.text) ? value.text : value.text + " = " + value.label;
    }
}
