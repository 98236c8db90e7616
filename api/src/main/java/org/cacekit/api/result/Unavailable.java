package org.cacekit.api.result;

import java.io.Serializable;

/**
 * An estimate that these data or this variance method cannot give.
 *
 * @param estimator the estimator's id
 * @param reason why not, in one line
 * @param role whether it would have been a main effect or a bound
 */
public record Unavailable(String estimator, String reason, Role role) implements Serializable {
    /** Describes one that is a main effect or a bound only if a built-in estimator of that id is. */
    public Unavailable(String estimator, String reason) {
        this(estimator, reason, Role.implied(estimator));
    }
}
