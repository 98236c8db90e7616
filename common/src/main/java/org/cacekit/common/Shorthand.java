package org.cacekit.common;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads {@code a*b}, {@code x^2}, {@code log(x)}, {@code spline(x)}, {@code base_*} and the id {@code a:b}, given the columns that
 * there are. A column of the very name always wins. A star between two names crosses them, and one at either end of a
 * name stands for any text.
 */
public final class Shorthand {
    private static final List<String> FUNCTIONS = List.of("factor", "log", "spline");
    private static final Pattern ID = Pattern.compile(
            "(?i:(^|[^\\p{L}])(hh|household|person|pupil|student|child|subject|case|user|school|village|cluster)?id($|[^\\p{L}]))|\\p{Ll}I[dD]($|[^\\p{Ll}])");
    private static final Pattern POWER = Pattern.compile("I\\((.+)\\^\\s*([1-9])\\s*\\)|(.+)\\^\\s*([1-9])");
    private static final int MOST_TERMS = 2000;

    private final List<String> columns;
    private final Function<String, RuntimeException> refusal;
    private final Set<String> folded = new HashSet<>();

    /** A column within a function, or with an empty function by itself. */
    public record Part(String function, String column) {}

    /** Takes the maker of the exception for text that cannot be read. */
    public Shorthand(List<String> columns, Function<String, RuntimeException> refusal) {
        this.refusal = refusal;
        this.columns = columns;
        columns.forEach(name -> folded.add(Names.fold(name)));
    }

    /** Tells whether a name has the word id, as {@code pupil_id}, {@code pupilId} and {@code hhid} do. */
    public static boolean isNamedLikeId(String name) {
        return ID.matcher(name).find();
    }

    /** Tells whether a term has, outside backticks, what only the names of the columns can settle. */
    public static boolean occursIn(String term) {
        boolean quoted = false;
        for (int i = 0; i < term.length(); i++) {
            char c = term.charAt(i);
            quoted ^= c == '`';
            if (!quoted && (c == '*' || c == '^' || term.startsWith("log(", i) || term.startsWith("spline(", i))) {
                return true;
            }
        }
        return false;
    }

    /** Tells whether there is a column of this name, up to case and spacing. */
    public boolean has(String name) {
        return folded.contains(Names.fold(name));
    }

    /** Returns the columns that together make an id. */
    public List<String> parts(String id) {
        if (has(id) || id.indexOf(':') < 0) {
            return List.of(id);
        }
        List<String> parts =
                Names.splitList(id, ':', refusal).stream().map(Names::unquote).toList();
        if (parts.contains("")) {
            throw refusal.apply("The id " + Names.quote(id) + " holds an empty name. Remove the stray colon.");
        }
        return parts;
    }

    /**
     * Returns the products that a term stands for, main effects first.
     *
     * @param admit chooses among the columns that fit a pattern
     * @throws RuntimeException the refusal, if it names no column, or stands for too many terms
     */
    public List<List<Part>> expand(String term, BiFunction<String, List<String>, List<String>> admit) {
        if (has(term)) {
            return List.of(List.of(new Part("", term)));
        }
        List<Optional<Part>> named =
                Names.splitList(term, ':', refusal).stream().map(this::named).toList();
        if (named.stream().allMatch(Optional::isPresent)) {
            return List.of(named.stream().map(Optional::orElseThrow).toList());
        }
        List<List<Part>> all = new ArrayList<>();
        for (String crossed : split(term, '*')) {
            List<List<Part>> own = List.of(List.of());
            for (String variable : split(crossed, ':')) {
                own = products(own, powers(variable, term, admit), term);
            }
            // Crossing a pattern with itself gives its pairs, and no squares.
            List<List<Part>> joint = products(all, own, term);
            joint.removeIf(product -> new HashSet<>(product).size() == 1);
            all.addAll(own);
            all.addAll(joint);
        }
        all.sort((a, b) -> a.size() - b.size());
        return all;
    }

    private Optional<Part> named(String text) {
        if (has(Names.unquote(text))) {
            return Optional.of(new Part("", Names.unquote(text)));
        }
        Part call = call(text);
        return Optional.of(new Part(call.function, Names.unquote(call.column))).filter(part -> has(part.column));
    }

    /** Takes {@code x^2}, and R's {@code I(x^2)}, for {@code x:x}. */
    private List<List<Part>> powers(String text, String term, BiFunction<String, List<String>, List<String>> admit) {
        Matcher power = POWER.matcher(text.strip());
        if (named(text).isPresent() || !power.matches()) {
            return variables(text, term, admit).stream().map(List::of).toList();
        }
        int base = power.group(1) != null ? 1 : 3;
        return variables(power.group(base), term, admit).stream()
                .map(part -> Collections.nCopies(Integer.parseInt(power.group(base + 1)), part))
                .toList();
    }

    private List<Part> variables(String text, String term, BiFunction<String, List<String>, List<String>> admit) {
        Optional<Part> named = named(text);
        if (named.isPresent()) {
            return List.of(named.get());
        }
        Part call = call(text);
        String name = call.column;
        if (call.function.isEmpty() && FUNCTIONS.stream().anyMatch(function -> name.startsWith(function + "("))) {
            throw refusal.apply("The term " + Names.quote(term)
                    + " lacks its closing parenthesis. factor, log and spline take one column, and nothing else.");
        }
        if (!name.startsWith("*") && !name.endsWith("*")) {
            throw refusal.apply("The term " + Names.quote(term) + " names " + Names.quote(name)
                    + ", which is no column. " + Names.suggest(Names.unquote(name), columns)
                    + (call.function.isEmpty() && !name.contains("^")
                            ? ""
                            : " For arithmetic, make a column with --define."));
        }
        List<String> fitting = columns.stream()
                .filter(column -> !column.isBlank() && fits(Names.fold(column), Names.fold(name)))
                .distinct()
                .toList();
        if (fitting.isEmpty()) {
            throw refusal.apply("The pattern " + Names.quote(name) + " fits no column. "
                    + Names.suggest(name.replace("*", ""), columns));
        }
        return admit.apply(name, fitting).stream()
                .map(column -> new Part(call.function, column))
                .toList();
    }

    private static Part call(String text) {
        String whole = text.strip();
        for (String function : FUNCTIONS) {
            if (whole.startsWith(function + "(") && whole.endsWith(")")) {
                return new Part(
                        function,
                        whole.substring(function.length() + 1, whole.length() - 1)
                                .strip());
            }
        }
        return new Part("", whole);
    }

    private static boolean fits(String name, String pattern) {
        boolean anyStart = pattern.startsWith("*");
        String rest = pattern.substring(anyStart ? 1 : 0);
        if (!rest.endsWith("*")) {
            return name.endsWith(rest);
        }
        String fixed = rest.substring(0, rest.length() - 1);
        return anyStart ? name.contains(fixed) : name.startsWith(fixed);
    }

    private List<List<Part>> products(List<List<Part>> left, List<List<Part>> right, String term) {
        if ((long) left.size() * right.size() > MOST_TERMS) {
            throw refusal.apply(
                    Names.quote(term) + " stands for more than " + MOST_TERMS + " terms. Cross fewer columns.");
        }
        List<List<Part>> products = new ArrayList<>();
        for (List<Part> first : left) {
            for (List<Part> second : right) {
                List<Part> product = new ArrayList<>(first);
                product.addAll(second);
                products.add(product);
            }
        }
        return products;
    }

    /** Splits outside backticks and parentheses, and never at the star of a pattern. */
    private static List<String> split(String text, char separator) {
        List<String> parts = new ArrayList<>();
        boolean quoted = false;
        int depth = 0;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            quoted ^= c == '`';
            depth += quoted ? 0 : c == '(' ? 1 : c == ')' ? -1 : 0;
            if (c == separator
                    && !quoted
                    && depth == 0
                    && (c != '*'
                            || crosses(
                                    text.substring(start, i).strip(),
                                    text.substring(i + 1).strip()))) {
                parts.add(text.substring(start, i));
                start = i + 1;
            }
        }
        parts.add(text.substring(start));
        return parts;
    }

    private static boolean crosses(String before, String after) {
        return !before.isEmpty()
                && !before.endsWith(":")
                && !after.isEmpty()
                && !after.startsWith(":")
                && !after.startsWith("^")
                && (!after.startsWith("*") || before.endsWith("*") || before.endsWith(")") || before.startsWith("*"));
    }
}
