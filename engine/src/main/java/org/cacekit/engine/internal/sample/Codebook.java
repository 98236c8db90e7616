package org.cacekit.engine.internal.sample;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.Names;
import org.cacekit.engine.internal.sample.Values.Value;

/**
 * Works out what the values of assignment or receipt mean. Nothing is guessed: the user names a value, or it or its
 * label is a known word for yes or no.
 */
public final class Codebook {
    private static final String TREATED = "--treated-value";
    private static final String CONTROL = "--control-value";
    private static final Set<String> YES = Set.of("1", "yes", "y", "true", "t", "treatment", "treated");
    private static final Set<String> NO = Set.of("0", "no", "n", "false", "f", "control", "c", "untreated");

    private final String column;
    private final List<Value> seen;
    private final boolean overflowed;
    private final List<Warning> warnings;

    /** Takes a column's values, and a list to which it adds what the user should know. */
    public Codebook(String column, Values values, List<Warning> warnings) {
        this.column = column;
        this.warnings = warnings;
        seen = values.present();
        overflowed = values.overflowed();
        if (seen.isEmpty()) {
            throw new DataException(
                    "Column " + Names.quote(column) + " has no values. Check that it is the right one.");
        }
    }

    public Coding receipt(Optional<String> named) {
        String option = "--received-value";
        if (words(seen) > 2 && (named.isPresent() || !areKnownWords())) {
            throw tooMany("Correct it, or say who was served with --define, as in 'served=sessions >= 3'.");
        }
        return coding(named.isPresent() ? find(named.get(), option) : yes(option), List.of());
    }

    /** Returns the assignment, in which all treated arms are pooled. */
    public Coding assignment(Specification spec) {
        String remedy = "If the trial has more arms, name the controls with " + CONTROL + ", and with " + TREATED
                + " any arms to keep or pool.";
        if (overflowed) {
            throw tooMany("Check --treatment, or make the arms with --define.");
        }
        if (spec.treatedValues().isEmpty() && spec.controlValue().isEmpty()) {
            if (words(seen) > 2 && !areKnownWords()) {
                throw tooMany("Correct it if it is a slip. " + remedy);
            }
            return coding(yes(TREATED), List.of());
        }
        List<Value> treated = new ArrayList<>();
        spec.treatedValues().forEach(value -> treated.addAll(find(value, TREATED)));
        List<Value> rest = new ArrayList<>(seen);
        rest.removeAll(treated);
        if (spec.controlValue().isEmpty()) {
            if (words(rest) > 1) {
                throw tooMany("Correct it if it is a slip. " + remedy);
            }
            return coding(treated, List.of());
        }
        List<Value> controls = find(spec.controlValue().get(), CONTROL);
        if (!Collections.disjoint(controls, treated)) {
            throw new OptionException(Names.quote(show(controls.get(0))) + " is named by both " + TREATED + " and "
                    + CONTROL + ". Give it one part.");
        }
        rest.removeAll(controls);
        return treated.isEmpty() ? coding(rest, List.of()) : coding(treated, rest);
    }

    /** Returns each arm's own comparison with the controls by the arm's name, or nothing if there is one comparison. */
    public Map<String, Coding> arms(Specification spec, Coding pooled) {
        Map<String, Coding> arms = new LinkedHashMap<>();
        if (spec.controlValue().isEmpty() || !spec.treatedValues().isEmpty()) {
            return arms;
        }
        List<Value> treated = seen.stream()
                .filter(value -> pooled.ones().contains(value.text))
                .toList();
        Map<String, List<Value>> spellings = new LinkedHashMap<>();
        treated.forEach(value -> spellings
                .computeIfAbsent(word(value.text), key -> new ArrayList<>())
                .add(value));
        for (List<Value> own : spellings.size() > 1 ? spellings.values() : List.<List<Value>>of()) {
            List<Value> others = new ArrayList<>(treated);
            others.removeAll(own);
            Value first = own.get(0);
            boolean shared = others.stream().anyMatch(other -> other.label.equals(first.label));
            arms.put(shared ? show(first) : first.label, coding(own, others));
        }
        return arms;
    }

    /** Finds a value by its code, else by its label, and else as messages show it. */
    private List<Value> find(String named, String option) {
        List<Value> found = new ArrayList<>(seen);
        found.removeIf(value -> !word(value.text).equals(word(named)));
        List<Value> labelled = new ArrayList<>(seen);
        labelled.removeIf(value -> !Names.fold(value.label).equals(Names.fold(named)));
        if (found.isEmpty()) {
            found.addAll(labelled);
            if (words(found) > 1) {
                warnings.add(new Warning(
                        "coded-by-labels",
                        option + " " + Names.quote(named) + " stands for each of "
                                + Names.list(found.stream().map(Codebook::show).toList()) + "."));
            }
        } else if (!found.containsAll(labelled)) {
            labelled.removeAll(found);
            warnings.add(new Warning(
                    "code-or-label",
                    holds() + ", so " + option + " " + Names.quote(named)
                            + " is one value's code and another's label. It is taken for the code, "
                            + Names.quote(show(found.get(0))) + ". If you mean the label, the results are wrong: give "
                            + option + " " + Names.quote(show(labelled.get(0))) + "."));
        }
        if (found.isEmpty()) {
            found.addAll(seen);
            found.removeIf(value -> !Names.fold(show(value)).equals(Names.fold(named)));
        }
        if (found.isEmpty()) {
            throw new OptionException(
                    holds() + ", and not " + Names.quote(named) + ". Give " + option + " one of these.");
        }
        return found;
    }

    /** Known codes decide unless a label contradicts them. Other codes need labels that are known words. */
    private List<Value> yes(String option) {
        boolean byCode = areKnownWords();
        List<Value> ones = new ArrayList<>();
        for (Value value : seen) {
            String label = meaning(value.label);
            boolean yes = YES.contains(byCode ? word(value.text) : label);
            if (byCode ? (yes ? NO : YES).contains(label) : !yes && !NO.contains(label)) {
                throw new DataException(
                        holds() + ", so it is not clear which means yes. Name that value with " + option + ".");
            }
            if (yes) {
                ones.add(value);
            }
        }
        if (!byCode) {
            warnings.add(new Warning(
                    "coded-by-labels",
                    holds() + ", and is read by its labels: "
                            + (ones.isEmpty() ? "no value" : Names.quote(show(ones.get(0))))
                            + (option.equals(TREATED) ? " marks the treated. " : " marks recipients. ") + option
                            + " confirms or changes that."));
        }
        return ones;
    }

    private boolean areKnownWords() {
        for (Value value : seen) {
            if (!YES.contains(word(value.text)) && !NO.contains(word(value.text))) {
                return false;
            }
        }
        return !overflowed;
    }

    private DataException tooMany(String remedy) {
        Value rarest = Collections.min(seen, Comparator.comparingLong(Value::count));
        return new DataException(
                holds() + ", but must have two values; the rarest is first at " + rarest.place + ". " + remedy);
    }

    private String holds() {
        return "Column " + Names.quote(column) + " holds "
                + Names.list(seen.stream().map(Codebook::show).toList());
    }

    private Coding coding(List<Value> ones, List<Value> others) {
        return new Coding(column, texts(ones), texts(others));
    }

    private static Set<String> texts(List<Value> values) {
        Set<String> texts = new HashSet<>();
        for (Value value : values) {
            texts.add(value.text);
        }
        return Set.copyOf(texts);
    }

    private static int words(List<Value> values) {
        Set<String> words = new HashSet<>();
        for (Value value : values) {
            words.add(word(value.text));
        }
        return words.size();
    }

    /** Folds case and spacing, and takes "1.0" for "1". */
    private static String word(String text) {
        return Names.fold(text).replaceFirst("^(-?\\d+)\\.0*$", "$1");
    }

    /** Takes "Control group" for "control", and the other names that protocols give the two arms. */
    private static String meaning(String label) {
        String word = Names.fold(label);
        word = word.endsWith(" group") || word.endsWith(" arm") ? word.substring(0, word.lastIndexOf(' ')) : word;
        return switch (word) {
            case "intervention" -> "treatment";
            case "comparison", "placebo" -> "control";
            default -> word;
        };
    }

    private static String show(Value value) {
        return value.label.equals(value.text) ? value.text : value.text + " = " + value.label;
    }
}
