package org.cacekit.output.support;

import java.util.List;
import java.util.Locale;

/** Pieces of English. */
public final class Words {
    private Words() {}

    public static String list(List<String> items) {
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }

    public static String count(long count, String noun) {
        return Figures.count(count) + " " + noun + (count == 1 ? "" : "s");
    }

    /** Joins two figures so that a line can break only before the second. */
    public static String range(String low, String high) {
        return low + "\u00a0to " + high;
    }

    public static String capital(String text) {
        return text.isEmpty() ? text : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }
}
