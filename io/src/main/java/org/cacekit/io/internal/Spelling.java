package org.cacekit.io.internal;

import java.text.Normalizer;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.cacekit.io.ReadOptions;

/** The spaces and missing-value tokens of cells. */
public final class Spelling {
    private static final Set<String> MISSING = Set.of("", "na", "n/a", ".", "nan", "-nan", "#n/a", "<na>", "#null!");

    private final Set<String> extraMissing = new HashSet<>();

    /** Creates the rules for some options. */
    public Spelling(ReadOptions options) {
        for (String token : options.missingTokens()) {
            extraMissing.add(fold(token));
        }
    }

    /** Tells whether a cell means missing, in any letter case. Stata exports its extended missing values as .a to .z. */
    public boolean isMissing(String text) {
        String key = fold(text);
        boolean extended = key.length() == 2 && key.charAt(0) == '.' && key.charAt(1) >= 'a' && key.charAt(1) <= 'z';
        return extended || MISSING.contains(key) || extraMissing.contains(key);
    }

    boolean isDeclaredMissing(String text) {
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
    static String fold(String text) {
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
