package org.cacekit.engine.sample;

import org.jspecify.annotations.Nullable;

/**
 * The people of one analysis of an outcome.
 *
 * @param text a value of the subgroup column, or null for the whole sample
 * @param label that value's label
 * @param arm the treated arm, where several are compared with one control; else null
 */
public record Subgroup(
        @Nullable String text,
        @Nullable String label,
        @Nullable String arm) {
    /** The whole sample, with all treated arms pooled. */
    public static final Subgroup EVERYONE = new Subgroup(null, null, null);
}
