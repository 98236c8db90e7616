package org.cacekit.io.internal.expression;

import java.io.Serializable;
import java.util.List;
import org.cacekit.io.internal.Numerals;
import org.cacekit.io.internal.Spelling;

/** A part of an expression. It can reach columns and the fixed operations, and nothing else. */
sealed interface Node extends Serializable {
    /** Returns the position in the option's value that messages point to. */
    int at();

    /** Returns the number of operations on the longest path down. */
    default int depth() {
        return 0;
    }

    record Reference(String name, int at) implements Node {}

    /**
     * A number, text in quotes, or NA.
     *
     * @param number NaN for text and NA
     */
    record Literal(String text, double number, boolean quoted, int at) implements Node {
        boolean isMissing() {
            return !quoted && Double.isNaN(number);
        }

        /** Tells whether it is text such as '1.10', which stands for that spelling and no other. */
        boolean spellsNumber() {
            return quoted && Numerals.isNumber(Spelling.trim(text));
        }
    }

    record Call(Operation operation, List<Node> arguments, int at, int depth) implements Node {
        Node argument(int index) {
            return arguments.get(index);
        }
    }
}
