package org.cacekit.io.internal;

import java.io.Serializable;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.DateOrder;
import org.cacekit.api.data.Table;
import org.jspecify.annotations.Nullable;

/** What the text of one cell can mean under the user's options, whatever the rest of its column holds. */
public final class Spelling implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final Set<String> MISSING =
            Set.of("", "na", "n/a", ".", "nan", "-nan", "#n/a", "<na>", "#null!", "null", "\\n");

    /** The tokens of --na and --na-in, folded. */
    private final Set<String> extraMissing = new TreeSet<>();

    private final boolean verbatim;
    private final @Nullable Character decimal;
    private final char thousands;
    private final @Nullable DateOrder dateOrder;

    /** Creates the rules that hold for every column. */
    public Spelling(Overrides options) {
        options.missingTokens().forEach(token -> extraMissing.add(fold(token)));
        verbatim = false;
        decimal = options.decimal().orElse(null);
        thousands = options.thousands().orElse(Numerals.ANY);
        dateOrder = options.dateOrder().orElse(null);
    }

    private Spelling(Spelling other, Collection<String> moreMissing, boolean verbatim) {
        extraMissing.addAll(other.extraMissing);
        moreMissing.forEach(token -> extraMissing.add(fold(token)));
        this.verbatim = verbatim;
        decimal = other.decimal;
        thousands = other.thousands;
        dateOrder = other.dateOrder;
    }

    /**
     * Returns the rules for the column at a position in a header.
     *
     * @throws OptionException if --na-in names a column that the header lacks
     */
    public static Spelling of(Overrides options, int position, List<String> header, String source) {
        List<String> own = new ArrayList<>();
        options.missingTokensByColumn().forEach((column, tokens) -> {
            try {
                own.addAll(Table.indexOfColumn(column, header, source) == position ? tokens : List.of());
            } catch (OptionException e) {
                throw new OptionException("--na-in: " + e.getMessage(), e);
            }
        });
        return new Spelling(options).withMissing(own);
    }

    /** Returns the rules with only those tokens of --na that --na-in does not confirm for a column. */
    public static Spelling unconfirmed(Overrides options, String column) {
        Spelling spelling = new Spelling(options);
        options.missingTokensByColumn().forEach((name, tokens) -> {
            if (fold(name).equals(fold(column))) {
                tokens.forEach(token -> spelling.extraMissing.remove(fold(token)));
            }
        });
        return spelling;
    }

    /** Returns these rules with more tokens that mean missing. */
    public Spelling withMissing(Collection<String> tokens) {
        return new Spelling(this, tokens, verbatim);
    }

    /** Returns the rules for the levels of a factor, which are not trimmed, and missing only if blank or declared so. */
    public Spelling verbatim() {
        return new Spelling(this, List.of(), true);
    }

    /** Returns the tokens that the user has declared missing. */
    public Set<String> declaredMissing() {
        return Collections.unmodifiableSet(extraMissing);
    }

    /** Returns a cell without the spaces that do not count. */
    String content(String cell) {
        return verbatim ? cell : trim(cell);
    }

    /** Returns the meanings of trimmed text. Where the spelling is kept, an amount or a date is only a word. */
    Entry entry(String text, int code, boolean keepsSpelling) {
        if (isMissing(text)) {
            return Entry.missing(text, code, isCode(text));
        }
        Entry plain = number(text, code, keepsSpelling ? text : narrow(text), "");
        if (plain.isNumber() || keepsSpelling || !hasDigit(narrow(text))) {
            return plain;
        }
        Amount amount = Amount.of(narrow(text));
        return amount == null
                ? Entry.word(text, code, WrittenDate.of(narrow(text)))
                : number(text, code, amount.numeral(), amount.unit());
    }

    /** Returns the numbers among the tokens of --na, so that -99 also stands for -99.0. */
    public double[] codes(ColumnUse use, char mark) {
        double[] codes = {};
        for (String token : extraMissing) {
            Entry code = number(token, 0, token, "");
            if (use == ColumnUse.IDENTIFIER ? Typing.isPlainInteger(token) : code.isNumber()) {
                codes = Arrays.copyOf(codes, codes.length + 1);
                // Until the decimal mark is known, a token such as 9,999 matches by its spelling alone.
                double open = mark == 0 ? Double.NaN : code.value(mark);
                codes[codes.length - 1] = code.isAmbiguous() ? open : code.value(code.provenMark());
            }
        }
        return codes;
    }

    Optional<DateOrder> dateOrder() {
        return Optional.ofNullable(dateOrder);
    }

    /** Returns 1 for true and yes, 0 for false and no, and else NaN. */
    static double truth(String text) {
        return switch (fold(text)) {
            case "true", "yes" -> 1;
            case "false", "no" -> 0;
            default -> Double.NaN;
        };
    }

    /** Returns the value of trimmed text that is a number with a decimal point, an amount or a truth value, or NaN. */
    public static double plainValue(String text) {
        double value = Numerals.read(text, '.', '\'');
        Amount amount = Double.isNaN(value) && hasDigit(text) ? Amount.of(text) : null;
        if (amount != null) {
            return Numerals.read(amount.numeral(), '.', '\'');
        }
        return Double.isNaN(value) ? truth(text) : value;
    }

    private Entry number(String text, int code, String numeral, String unit) {
        return Entry.number(text, code, read(numeral, '.'), read(numeral, ','), unit);
    }

    /** Returns the value of text under a decimal mark, or NaN if the text or the options rule that out. */
    private double read(String text, char mark) {
        boolean allowed = (decimal == null || decimal == mark) && thousands != mark;
        return allowed ? Numerals.read(text, mark, thousands) : Double.NaN;
    }

    /** Replaces the full-width digits and signs that East Asian keyboards type. */
    private static String narrow(String text) {
        boolean wide = !text.isEmpty() && text.charAt(0) >= 0xff01;
        return wide ? Normalizer.normalize(text, Normalizer.Form.NFKC) : text;
    }

    private static boolean hasDigit(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= '0' && text.charAt(i) <= '9') {
                return true;
            }
        }
        return false;
    }

    /** Tells whether a cell means missing, in any letter case. */
    public boolean isMissing(String text) {
        String key = fold(text);
        return extraMissing.contains(key) || (verbatim ? key.isEmpty() : MISSING.contains(key) || isExtended(key));
    }

    /** Tells whether a cell is missing in every file, as NA is. */
    public static boolean isUsualMissing(String text) {
        return MISSING.contains(fold(text));
    }

    /** Tells whether text is one of .a to .z, as which Stata and SAS export their missing values with a reason. */
    public static boolean isExtended(String text) {
        return text.length() == 2 && text.charAt(0) == '.' && (char) ((text.charAt(1) | 0x20) - 'a') < 26;
    }

    /** Tells whether a cell is a code for a missing value, and so more than a blank. */
    public boolean isCode(String text) {
        return isExtended(text) || (!text.isEmpty() && isDeclaredMissing(text));
    }

    /** Tells whether the user has declared a cell missing. */
    public boolean isDeclaredMissing(String text) {
        return extraMissing.contains(fold(text));
    }

    /** Removes the spaces around a cell, no-break and invisible ones too. */
    public static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isSpace(text.charAt(from))) {
            from++;
        }
        while (to > from && isSpace(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    /** Returns a cell in the form in which case, spacing and the composition of accents do not count. */
    public static String fold(String text) {
        String trimmed = trim(text);
        if (isOneAsciiWord(trimmed)) {
            return trimmed.toLowerCase(Locale.ROOT);
        }
        StringBuilder out = new StringBuilder(trimmed.length());
        for (int i = 0; i < trimmed.length(); i++) {
            char c = trimmed.charAt(i);
            if (!isSpace(c)) {
                out.append(c);
            } else if (!isSpace(trimmed.charAt(i - 1))) {
                out.append(' ');
            }
        }
        return Normalizer.normalize(out, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }

    static boolean isOneAsciiWord(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) <= ' ' || text.charAt(i) >= 0x80) {
                return false;
            }
        }
        return true;
    }

    private static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0xfeff || c == 0x200b;
    }
}
