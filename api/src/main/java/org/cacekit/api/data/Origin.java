package org.cacekit.api.data;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/** Where a table came from, for messages and provenance. */
public interface Origin extends Serializable {
    /** Returns the name to use in messages, such as the file's. */
    String name();

    /** Returns the SHA-256 of the input in lower-case hexadecimal, if it was a file or a stream. */
    default Optional<String> sha256() {
        return Optional.empty();
    }

    /** Says where the user finds a row, counted from 0 here: "line 12", for instance. */
    default String place(int row) {
        return "row " + (row + 1);
    }

    /** Returns a row's position among the input's rows of data, both counted from 0. They differ after a filter. */
    default int inputRow(int row) {
        return row;
    }

    /** Returns the joins, filters and definitions that made the table from its input, in the order they were applied. */
    default List<Step> steps() {
        return List.of();
    }

    /** Returns an origin that has only a name. */
    static Origin named(String name) {
        return () -> name;
    }
}
