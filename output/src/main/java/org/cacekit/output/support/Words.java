package org.cacekit.output.support;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.cacekit.common.Names;

/** Pieces of English. */
public final class Words {
    private static final Pattern LONG_WORD = Pattern.compile("\\S{13}");
    private static final Pattern JOINT = Pattern.compile("(?<=[_.:=/,])(?=\\p{L})|(?<=\\p{Ll})(?=\\p{Lu})");

    private Words() {}

    public static String list(List<String> items) {
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }

    /** Lists names, with semicolons if any holds a comma. */
    public static String names(List<String> names) {
        return names.stream().anyMatch(name -> name.contains(",")) ? String.join("; ", names) : list(names);
    }

    public static String count(long count, String noun) {
        return Figures.count(count) + " " + noun + (count == 1 ? "" : "s");
    }

    /** Joins two figures so that a line can break only before the second. */
    public static String range(String low, String high) {
        return low + "\u00a0to " + high;
    }

    /** Returns the characters that text takes once it is printable. */
    public static int width(String text) {
        String shown = Names.printable(text);
        return shown.codePointCount(0, shown.length());
    }

    /** Splits text after the punctuation inside long names, where a line may break without cutting a word. */
    public static List<String> pieces(String text) {
        return LONG_WORD.matcher(text).find() ? List.of(JOINT.split(text, -1)) : List.of(text);
    }

    public static String capital(String text) {
        return text.isEmpty() ? text : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }
}
