package org.cacekit.engine.internal.fold;

/** A fold that several parts of an analysis ask of one fit. The fit makes it once, so its result must not be changed. */
public interface Repeated {
    /** Returns what is equal for two folds if their results are. */
    Object key();
}
