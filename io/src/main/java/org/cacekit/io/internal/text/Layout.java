package org.cacekit.io.internal.text;

import java.util.List;

/**
 * How a text file is laid out.
 *
 * @param width the number of fields in every row; one more than the names if every row ends in a delimiter
 * @param titled whether text above the header was skipped without the user's word
 * @param start the position in the file of the first row below the header
 * @param startLine the line of that row
 */
record Layout(
        char delimiter, List<String> names, long headerLine, int width, boolean titled, long start, long startLine) {
    /** Returns the delimiter as messages write it. */
    String delimiterName() {
        return delimiter == '\t' ? "tab" : "'" + delimiter + "'";
    }
}
