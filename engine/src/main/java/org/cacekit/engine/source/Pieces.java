package org.cacekit.engine.source;

import java.io.Serializable;
import java.util.List;
import org.cacekit.api.OptionException;
import org.cacekit.api.equations.Fold;

/** Data in pieces, here or on other machines. Every pass over the data goes through this interface. */
public interface Pieces<T> extends AutoCloseable {
    /** Turns one piece into any number of others. */
    @FunctionalInterface
    interface Splitter<T, U> extends Serializable {
        List<U> split(T piece);
    }

    /** Makes one pass. */
    <R extends Serializable> R fold(Fold<T, R> fold);

    /** Returns the pieces that the splitter makes, kept for many passes until they are closed. */
    <U> Pieces<U> flatMap(Splitter<T, U> splitter);

    /**
     * Returns the pieces themselves, for work that is no fold.
     *
     * @param feature the option that needs them, for the refusal
     * @throws OptionException if they are not in this process
     */
    List<T> inMemory(String feature);

    @Override
    void close();
}
