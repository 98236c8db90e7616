package org.cacekit.api.data;

import java.io.Serializable;
import java.util.Optional;

/** One immutable, named column of a {@link Table}. */
public sealed interface Column extends Serializable permits NumberColumn, TextColumn {
    /** Returns the column's name. */
    String name();

    /** Returns what the column means, in the words of the file's variable label, if it has one. */
    default Optional<String> label() {
        return Optional.empty();
    }

    /** Returns the codes behind its missing values, and the spellings of its numbers, if a reader has kept any. */
    default Optional<AsWritten> asWritten() {
        return Optional.empty();
    }

    /** Returns this column under another name. */
    default Column withName(String name) {
        return this instanceof NumberColumn numbers ? numbers.copy(name, null) : ((TextColumn) this).copy(name, null);
    }

    /**
     * Returns the values of some rows, which may repeat, with all that is known of them: the name, labels, unit and so
     * on. A row of -1 gives a missing value. Text keeps its levels, even those that none of the rows has.
     */
    default Column pick(int[] rows) {
        return this instanceof NumberColumn numbers
                ? numbers.copy(name(), rows)
                : ((TextColumn) this).copy(name(), rows);
    }

    /** Returns the number of rows. */
    int size();

    /** Tells whether any row has no value. */
    boolean hasMissing();

    /** Tells whether a row has no value. */
    boolean isMissing(int row);

    /** Returns a row's value as text, without any value label; empty if it is missing. */
    String text(int row);
}
