package org.cacekit.io.internal.expression;

import java.io.Serializable;
import org.cacekit.api.OptionException;
import org.cacekit.common.Names;

/**
 * An option's value as the user wrote it, for messages that point into it.
 *
 * @param option --where or --define
 */
record Wording(String option, String text) implements Serializable {
    private static final int SHOWN = 30;
    private static final String HERE = "»";

    /** Returns the start of a message about a place: --where "wave = »two", at character 8. */
    String at(int position) {
        int from = Math.max(0, position - SHOWN);
        int to = Math.min(text.length(), position + SHOWN);
        String marked = (from > 0 ? "..." : "")
                + text.substring(from, position)
                + HERE
                + text.substring(position, to)
                + (to < text.length() ? "..." : "");
        return option + " \"" + Names.printable(marked) + "\", at "
                + (position < text.length() ? "character " + (text.codePointCount(0, position) + 1) : "the end") + ": ";
    }

    OptionException refuse(int position, String problem) {
        return new OptionException(at(position) + problem);
    }
}
