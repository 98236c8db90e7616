package org.cacekit.diagnostics;

import java.io.Serializable;

/**
 * One line of a verdict.
 *
 * @param check a stable name for what was checked, in lower case with hyphens
 * @param status how it came out
 * @param message what was found, in plain words
 * @param advice what to try; empty if all is fine
 */
public record Finding(String check, Status status, String message, String advice) implements Serializable {
    /** How a check came out, from the gravest down. */
    public enum Status {
        /** Evidence against the models or the assumptions. */
        CONCERN,
        /** Something to look into. */
        CAUTION,
        /** Nothing was found, which does not prove that nothing is wrong. */
        FINE
    }
}
