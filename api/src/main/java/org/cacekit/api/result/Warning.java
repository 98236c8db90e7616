package org.cacekit.api.result;

import java.io.Serializable;
import java.util.List;

/**
 * Something that the user should know before relying on a result. One that names estimates is a caveat, and is shown
 * beside them. The others are routine notes.
 *
 * @param code a stable name for the kind of warning, in lower case with hyphens
 * @param message one line in plain words
 * @param doubts the ids of the estimates on which it casts doubt
 */
public record Warning(String code, String message, List<String> doubts) implements Serializable {
    /** Keeps a copy of the ids. */
    public Warning {
        doubts = List.copyOf(doubts);
    }

    /** Creates a routine note. */
    public Warning(String code, String message) {
        this(code, message, List.of());
    }

    /** Tells whether it casts doubt on an estimate. */
    public boolean isCaveat() {
        return !doubts.isEmpty();
    }
}
