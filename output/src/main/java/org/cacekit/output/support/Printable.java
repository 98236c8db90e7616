package org.cacekit.output.support;

import java.util.List;

/** A command's results, in each form that {@code --format} offers. */
public interface Printable {
    /** Returns a new document for people to read. */
    Document document();

    Json json();

    Csv csv();

    /** Returns the lines for standard error. */
    default List<String> warnings() {
        return List.of();
    }
}
