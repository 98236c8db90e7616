package org.cacekit.api.data;

import java.io.Serializable;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How the rows of the main file met those of a joined one. The rows are counted before any filter.
 *
 * @param key the key, as the user wrote it
 * @param input the name of the joined file
 * @param sha256 its SHA-256, if it was a file and that was asked for
 * @param assignment the column by whose values the arms are named, or null if no assignment was named
 * @param main the rows of the main file. All stay, and those with no partner lack the joined columns
 * @param joined the rows of the joined file. Those with no partner are not used
 */
public record Join(
        String key,
        String input,
        @Nullable String sha256,
        @Nullable String assignment,
        Side main,
        Side joined) implements Serializable {
    /**
     * The rows of one of the two files.
     *
     * @param rows all its rows
     * @param unmatched those with no partner in the other file
     * @param unmatchedByArm the same by the value of the assignment, with a zero for an arm that has none. Rows
     *     whose assignment is not known are in no arm
     */
    public record Side(long rows, long unmatched, Map<String, Long> unmatchedByArm) implements Serializable {
        /** Keeps a copy of the counts, in the order of the arms' names. */
        public Side {
            unmatchedByArm = Collections.unmodifiableMap(new TreeMap<>(unmatchedByArm));
        }
    }
}
