package org.cacekit.plans.support;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cacekit.api.CacekitException;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.common.Names;
import org.cacekit.options.OptionKeys;

/**
 * The top of a plan, a table or an analysis, with the keys that hold in it.
 *
 * @param file what messages call the plan
 * @param line that of its heading
 */
record PlanSection(String file, int line, List<Key> keys) {
    private static final Set<String> ADDING_UP = Set.of("where", "define", "join");
    private static final Pattern QUOTED = Pattern.compile("(?<!\\w)'(.+?)(?:\\.\\.\\.)?'(?!\\w)");

    /** A key as it is written, with a value or a list of them. */
    record Key(String name, Object value, int line) {
        List<?> items() {
            return value instanceof List<?> list ? list : List.of(value);
        }

        private boolean mentions(String words) {
            return Pattern.compile("(?<!\\w)" + Pattern.quote(words) + "(?!\\w)")
                    .matcher(items().toString())
                    .find();
        }
    }

    /** Returns this section with the keys of the one around it, other than those that it overrides. */
    PlanSection within(PlanSection outer) {
        return new PlanSection(
                file,
                line,
                Stream.concat(
                                outer.keys.stream()
                                        .filter(key -> ADDING_UP.contains(key.name)
                                                || key(key.name).isEmpty()),
                                keys.stream())
                        .toList());
    }

    /** Returns this section with some of its keys. */
    PlanSection only(Collection<String> names) {
        return new PlanSection(
                file,
                line,
                keys.stream().filter(key -> names.contains(key.name)).toList());
    }

    Optional<Key> key(String name) {
        return keys.stream().filter(key -> key.name.equals(name)).findFirst();
    }

    /** Returns the value of a key that takes one text. */
    Optional<String> text(String name) {
        return key(name).map(key -> {
            if (key.value instanceof String text && !text.isBlank()) {
                return text;
            }
            throw mistake(key, "It takes one text, in quotes.");
        });
    }

    /** Returns the items of each key, the outermost first. */
    Map<String, List<Object>> values() {
        Map<String, List<Object>> values = new LinkedHashMap<>();
        keys.forEach(key ->
                values.computeIfAbsent(key.name, name -> new ArrayList<>()).addAll(key.items()));
        return values;
    }

    OptionException mistake(Key key, String problem) {
        return new OptionException(place(key) + problem);
    }

    /** Returns the refusal of the section as a whole. */
    OptionException mistake(String problem) {
        return new OptionException(place() + problem);
    }

    /** Does some work with the section's options. A failure then starts with the line and key at fault. */
    <T> T blaming(Supplier<T> work) {
        try {
            return work.get();
        } catch (CacekitException failure) {
            String problem = String.valueOf(failure.getMessage());
            String message = culprit(problem).map(this::place).orElseGet(this::place) + problem;
            throw failure instanceof OptionException
                    ? new OptionException(message, failure)
                    : new DataException(message, failure);
        }
    }

    /** Does the same for work that has no result. */
    void check(Runnable work) {
        blaming(() -> {
            work.run();
            return this;
        });
    }

    /** Options word their refusals for the command line, by quoting values and naming flags. Those are the clues. */
    private Optional<Key> culprit(String problem) {
        List<String> quoted =
                QUOTED.matcher(problem).results().map(match -> match.group(1)).toList();
        List<String> named = OptionKeys.namedIn(problem);
        List<Predicate<Key>> strongestFirst = List.of(
                key -> named.contains(key.name) && quoted.stream().anyMatch(key::mentions),
                key -> !quoted.isEmpty() && key.mentions(quoted.get(0)) && !key.name.equals(PlanKeys.LABEL),
                key -> named.contains(key.name) || isFileIn(problem, key));
        return strongestFirst.stream()
                .flatMap(clue -> keys.stream().filter(clue).max(Comparator.comparingInt(Key::line)).stream())
                .findFirst();
    }

    private static boolean isFileIn(String problem, Key key) {
        return Set.of("data", "join").contains(key.name)
                && key.items().stream()
                        .anyMatch(item -> problem.startsWith(item.toString().replaceAll("#.*|^[^#]*[=/\\\\]", "")));
    }

    private String place() {
        return file + ", line " + line + ": ";
    }

    private String place(Key key) {
        return file + ", line " + key.line + ", key " + Names.quote(key.name)
                + (key.line < line ? ", as used from line " + line : "") + ": ";
    }
}
