package org.cacekit.io.internal;

import java.util.Currency;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number that is written with a currency or a percent sign: $1,200, -Rs 54, (€5), 12 %.
 *
 * @param numeral what is left without the unit, which may or may not be a number
 */
record Amount(String numeral, String unit) {
    static final String PERCENT = "%";

    /** Single letters are left out, since R1 and K2 are more often codes than rand and kwacha. */
    private static final String UNIT = "(%|[A-Z]{0,3}\\p{Sc}|[A-Z]{3}(?![\\d.,])|(?<=\\h)[A-Z]{3}"
            + "|(?:Rs|Rp|[KTU][Ss]hs?|Tk|kr)\\.?|RM|Ft|lei|zł|Kč|円|元|원)";

    private static final String SIGN = "([-+\\x{2212}]?+)";
    private static final String DIGITS = "([.,]?\\d(?:[\\d.,'\\x{2019}\\h]{0,40}\\d)?)";
    private static final Pattern BEFORE = Pattern.compile(SIGN + UNIT + "\\h*+" + SIGN + DIGITS);
    private static final Pattern AFTER = Pattern.compile(SIGN + DIGITS + "\\h*+" + UNIT);
    private static final Pattern DEBIT = Pattern.compile("([^()]*+)\\(([^()]++)\\)");

    /** Codes of currencies that are also words, as in TOP 10. */
    private static final Set<String> WORDS = Set.of("ALL", "CUP", "GEL", "MAD", "MOP", "PEN", "SOS", "TOP", "TRY");

    /** Splits trimmed text, or returns null if it has no such unit. */
    static @Nullable Amount of(String text) {
        Matcher debit = DEBIT.matcher(text);
        if (!debit.matches()) {
            return signed(text);
        }
        // Accountants put a negative amount in parentheses.
        Amount inner = signed(debit.group(1) + debit.group(2));
        return inner == null || inner.unit.equals(PERCENT) ? null : new Amount("-" + inner.numeral, inner.unit);
    }

    private static @Nullable Amount signed(String text) {
        Matcher before = BEFORE.matcher(text);
        if (before.matches()) {
            return known(before.group(1) + before.group(3) + before.group(4), before.group(2));
        }
        Matcher after = AFTER.matcher(text);
        return after.matches() ? known(after.group(1) + after.group(2), after.group(3)) : null;
    }

    private static @Nullable Amount known(String numeral, String unit) {
        boolean code = unit.length() == 3 && unit.chars().allMatch(c -> c >= 'A' && c <= 'Z');
        return code && !isCurrency(unit) ? null : new Amount(numeral, unit.replace(".", ""));
    }

    private static boolean isCurrency(String code) {
        try {
            return Currency.getInstance(code).getDefaultFractionDigits() >= 0 && !WORDS.contains(code);
        } catch (IllegalArgumentException unknown) {
            return false;
        }
    }
}
