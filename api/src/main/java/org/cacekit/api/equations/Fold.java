package org.cacekit.api.equations;

import java.io.Serializable;

/**
 * One pass over the data, as a sum whose parts can be made on different threads or machines and then merged.
 *
 * @param <T> a piece of the data
 * @param <R> the running result, which the methods change in place
 */
public interface Fold<T, R extends Serializable> extends Serializable {
    /** Returns a new result for no data. */
    R empty();

    /** Adds a piece of the data to a result. */
    void add(R result, T piece);

    /** Adds the result of later pieces to a result. */
    void merge(R result, R later);
}
