package org.cacekit.io.internal.text;

import java.util.List;
import org.cacekit.api.result.Warning;
import org.jspecify.annotations.Nullable;

/**
 * How a text file is laid out.
 *
 * @param width the number of fields in every row; one more than the names if every row ends in a delimiter
 * @param warnings what was skipped or assumed without the user's word
 * @param foreignName the bytes of a name that is neither UTF-8 nor Windows-1252, as one character each
 * @param start the position in the file of the first row below the header
 * @param startLine the line of that row
 */
record Layout(
        char delimiter,
        List<String> names,
        long headerLine,
        int width,
        List<Warning> warnings,
        @Nullable String foreignName,
        long start,
        long startLine) {
    /** Returns the delimiter as messages write it. */
    String delimiterName() {
        return delimiter == '\t' ? "tab" : "'" + delimiter + "'";
    }
}
