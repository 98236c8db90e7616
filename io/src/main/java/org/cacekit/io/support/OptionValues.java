package org.cacekit.io.support;

import java.nio.charset.Charset;
import org.cacekit.api.OptionException;
import org.cacekit.common.Names;

/** Parses the values of options for reading, which the command lines and {@code --join} take alike. */
public final class OptionValues {
    private OptionValues() {}

    /** Returns the character that an option's value is, or names. */
    public static char character(String option, String text) {
        return switch (text) {
            case "tab", "\\t" -> '\t';
            case "space" -> ' ';
            case "comma" -> ',';
            case "point" -> '.';
            case "semicolon" -> ';';
            default -> {
                if (text.length() != 1) {
                    throw new OptionException(option + " is " + Names.quote(text)
                            + ". Give one character, or tab, space, comma, point or semicolon.");
                }
                yield text.charAt(0);
            }
        };
    }

    /** Returns the character encoding of a name. */
    public static Charset encoding(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            throw new OptionException(
                    "--encoding " + Names.quote(name) + " is unknown. Try UTF-8, UTF-16 or windows-1252.", unknown);
        }
    }
}
