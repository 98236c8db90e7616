package org.cacekit.io.internal;

import java.util.Locale;
import java.util.Set;

/** Writes names and text as an expression must have them. */
public final class Quoting {
    private static final Set<String> KEYWORDS = Set.of("and", "or", "not", "in", "true", "false");

    private Quoting() {}

    /** Tells whether a character can start a name that has no backticks. */
    public static boolean startsName(int c) {
        return Character.isLetter(c) || c == '_';
    }

    /** Tells whether a character can be in a name that has no backticks. */
    public static boolean continuesName(int c) {
        return (Character.isUnicodeIdentifierPart(c) && !Character.isIdentifierIgnorable(c)) || c == '.';
    }

    /** Tells whether a word means something else than a column. */
    public static boolean isKeyword(String word) {
        return word.equals("NA") || KEYWORDS.contains(word.toLowerCase(Locale.ROOT));
    }

    /** Returns a column's name, in backticks if it needs them. */
    public static String name(String name) {
        boolean bare = !name.isEmpty()
                && startsName(name.codePointAt(0))
                && name.codePoints().allMatch(Quoting::continuesName)
                && !isKeyword(name);
        return bare ? name : "`" + name.replace("`", "``") + "`";
    }

    /** Returns text in quotes. */
    public static String text(String text) {
        return "'" + text.replace("'", "''") + "'";
    }

    /** Returns an expression as one argument for a shell. */
    static String argument(String expression) {
        return "\"" + expression.replaceAll("[\"$`\\\\]", "\\\\$0") + "\"";
    }
}
