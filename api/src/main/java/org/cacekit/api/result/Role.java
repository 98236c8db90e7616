package org.cacekit.api.result;

import java.io.Serializable;

/**
 * The place that an estimate takes among the results.
 *
 * @param type what it is
 * @param of for a bound, the id of the estimator that it bounds; else empty
 */
public record Role(Type type, String of) implements Serializable {
    /** An effect that is shown first, and without being asked for. */
    public static final Role MAIN = new Role(Type.MAIN, "");

    /** Any estimate that is neither a main effect nor a bound. */
    public static final Role OTHER = new Role(Type.OTHER, "");

    /** The kinds of role. */
    public enum Type {
        /** See {@link Role#MAIN}. */
        MAIN,
        /** The least that an effect can be. It is shown with the upper bound, as one range. */
        LOWER_BOUND,
        /** The most that an effect can be. */
        UPPER_BOUND,
        /** See {@link Role#OTHER}. */
        OTHER
    }

    /** Returns the role of the least value of another estimator's effect. */
    public static Role lowerBoundOf(String id) {
        return new Role(Type.LOWER_BOUND, id);
    }

    /** Returns the role of its greatest value. */
    public static Role upperBoundOf(String id) {
        return new Role(Type.UPPER_BOUND, id);
    }

    /** Tells whether it is a lower or an upper bound. */
    public boolean isBound() {
        return type == Type.LOWER_BOUND || type == Type.UPPER_BOUND;
    }

    /** Returns the role for the constructors that take none: the one that a built-in estimator of this id has. */
    static Role implied(String id) {
        return switch (id) {
            case "itt", "cace-t", "cace-tc", "always-takers" -> MAIN;
            case "cace-t-lower" -> lowerBoundOf("cace-t");
            case "cace-t-upper" -> upperBoundOf("cace-t");
            default -> OTHER;
        };
    }
}
