package org.cacekit.api.spec;

/** How an effect compares the arms. */
public enum Scale {
    /** As a difference, in the outcome's units. */
    DIFFERENCE,
    /** As a ratio, with inference on its logarithm. */
    RATIO
}
