package org.cacekit.spark.internal.read;

import java.io.Serializable;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a cell of text means: nothing, a plain number, or a word. */
public final class Spelling implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final Set<String> MISSING = Set.of("", "na", "n/a", ".", "nan", "-nan", "#n/a", "<na>", "#null!");
    private static final Pattern STATA_MISSING = Pattern.compile("\\.[a-z]");
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}\\x{feff}\\x{200b}]+");
    private static final Pattern NUMBER = Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");
    private static final Pattern QUANTITY = Pattern.compile(
            "[-+\\x{2212}%()\\p{Sc} ]*+(inf|infinity|[.,]?\\d[\\d.,' \\x{2019}]*+(e[+-]?\\d+)?)[%()\\p{Sc} ]*+");

    private final Set<String> extraMissing;
    private final List<Double> codes;

    /** Takes more tokens that mean missing. One that is a number stands for that number however it is written. */
    public Spelling(List<String> missingTokens) {
        extraMissing = missingTokens.stream().map(Spelling::fold).collect(Collectors.toUnmodifiableSet());
        codes = extraMissing.stream()
                .map(Spelling::number)
                .filter(code -> !code.isNaN())
                .toList();
    }

    /** Returns the numbers that mean missing. */
    List<Double> codes() {
        return codes;
    }

    /** Returns a cell without the spaces around it, or null if it means missing. */
    @Nullable
    String present(@Nullable String cell) {
        if (cell == null) {
            return null;
        }
        String text = isBare(cell) ? cell : trim(cell);
        boolean mayBeToken = text.length() <= "#null!".length() || !extraMissing.isEmpty();
        if (!mayBeToken) {
            return text;
        }
        String key = fold(text);
        boolean missing = MISSING.contains(key)
                || extraMissing.contains(key)
                || (key.startsWith(".") && STATA_MISSING.matcher(key).matches());
        return missing ? null : text;
    }

    /** Returns the value of a finite number with a decimal point and no grouping, or else NaN. */
    static double number(String text) {
        double value = NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
        return Double.isFinite(value) ? value + 0.0 : Double.NaN;
    }

    /** Returns 1 for true and yes, 0 for false and no, and else NaN. */
    static double truth(String text) {
        return switch (fold(text)) {
            case "true", "yes" -> 1;
            case "false", "no" -> 0;
            default -> Double.NaN;
        };
    }

    /** Tells whether a word is meant as a quantity, and so must not pass for a category: Inf, 12%, 1,5. */
    static boolean isQuantity(String word) {
        return QUANTITY.matcher(fold(word)).matches();
    }

    /** Returns text in the form in which case, spacing and the composition of accents do not count. */
    static String fold(String text) {
        String spaced = isBare(text)
                ? text
                : Normalizer.normalize(SPACES.matcher(text).replaceAll(" ").strip(), Normalizer.Form.NFC);
        return spaced.toLowerCase(Locale.ROOT);
    }

    private static String trim(String text) {
        Matcher spaces = SPACES.matcher(text);
        int from = 0;
        int to = text.length();
        while (spaces.find()) {
            from = spaces.start() == 0 ? spaces.end() : from;
            to = spaces.end() == text.length() ? spaces.start() : to;
        }
        return from < to ? text.substring(from, to) : "";
    }

    /** Most cells are ASCII without spaces, and need no pattern. */
    private static boolean isBare(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) <= ' ' || text.charAt(i) > '~') {
                return false;
            }
        }
        return true;
    }
}
