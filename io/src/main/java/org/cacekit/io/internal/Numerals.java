package org.cacekit.io.internal;

import java.text.Normalizer;

/** The grammar of numbers in cells: a sign, digits that may be grouped, a fraction and an exponent. */
public final class Numerals {
    /** Stands for a thousands separator that the user has not named. */
    static final char ANY = 0;

    private static final char MINUS_SIGN = 0x2212;
    private static final char CURLY_APOSTROPHE = 0x2019;

    private Numerals() {}

    /** Returns the finite value of trimmed text under a decimal mark and a thousands separator, or else NaN. */
    static double read(String text, char decimal, char thousands) {
        if (Character.isLetter(charAt(text, 0))) {
            return Double.NaN;
        }
        StringBuilder plain = new StringBuilder(text.length());
        int start = sign(text, 0, plain);
        int at = digits(text, start, plain);
        if (at > start && at - start <= 3 && text.charAt(start) != '0') {
            at = groups(text, at, decimal, thousands, plain);
        }
        boolean hasDigits = at > start;
        if (charAt(text, at) == decimal) {
            int fraction = at + 1;
            at = digits(text, fraction, plain.append('.'));
            hasDigits |= at > fraction;
        }
        if (charAt(text, at) == 'e' || charAt(text, at) == 'E') {
            int exponent = sign(text, at + 1, plain.append('e'));
            at = digits(text, exponent, plain);
            hasDigits &= at > exponent;
        }
        double value = hasDigits && at == text.length() ? Double.parseDouble(plain.toString()) : Double.NaN;
        return Double.isFinite(value) ? value + 0.0 : Double.NaN; // Minus zero is zero.
    }

    /** Tells whether trimmed text is a number under either decimal mark. */
    public static boolean isNumber(String text) {
        return !Double.isNaN(read(text, '.', ANY)) || !Double.isNaN(read(text, ',', ANY));
    }

    /** Tells whether text is meant as a quantity even if it cannot be read as one: Inf, (3.5), $5%, or digits of another script. */
    static boolean isQuantity(String written) {
        String text = Normalizer.normalize(written, Normalizer.Form.NFKC);
        StringBuilder bare = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Character.isDigit(c)) {
                bare.append(Character.digit(c, 10));
            } else if ("%()".indexOf(c) < 0 && Character.getType(c) != Character.CURRENCY_SYMBOL) {
                bare.append(c);
            }
        }
        String rest = Spelling.fold(bare.toString());
        String unsigned = rest.substring(sign(rest, 0, new StringBuilder()));
        return isNumber(rest) || unsigned.equals("inf") || unsigned.equals("infinity");
    }

    /** Reads groups of three digits, which in India follow groups of two. Returns {@code from} if they are not so. */
    private static int groups(String text, int from, char decimal, char thousands, StringBuilder plain) {
        char separator = separator(charAt(text, from));
        if (separator == ANY || separator == decimal || (thousands != ANY && separator != thousands)) {
            return from;
        }
        int at = from;
        int length = 0;
        while (separator(charAt(text, at)) == separator) {
            int end = digits(text, at + 1, plain);
            boolean lakhs = separator == ',' && length != 3 && end - at - 1 == 2;
            length = end - at - 1;
            if (length != 3 && !lakhs) {
                return from;
            }
            at = end;
        }
        return length == 3 ? at : from;
    }

    private static char separator(char c) {
        if (c == '.' || c == ',' || c == '\'') {
            return c;
        }
        if (c == CURLY_APOSTROPHE) {
            return '\'';
        }
        return Character.isSpaceChar(c) ? ' ' : ANY;
    }

    private static int sign(String text, int at, StringBuilder plain) {
        char c = charAt(text, at);
        if (c == '-' || c == MINUS_SIGN) {
            plain.append('-');
            return at + 1;
        }
        return c == '+' ? at + 1 : at;
    }

    private static int digits(String text, int from, StringBuilder plain) {
        int at = from;
        while (charAt(text, at) >= '0' && charAt(text, at) <= '9') {
            plain.append(text.charAt(at++));
        }
        return at;
    }

    private static char charAt(String text, int at) {
        return at < text.length() ? text.charAt(at) : ANY;
    }
}
