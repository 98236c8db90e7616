package org.cacekit.api.result;

import java.io.Serializable;

/**
 * An estimate that these data or this variance method cannot give.
 *
 * @param estimator the estimator's id
 * @param reason why not, in one line
 */
public record Unavailable(String estimator, String reason) implements Serializable {}
