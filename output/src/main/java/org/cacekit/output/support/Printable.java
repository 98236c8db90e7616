package org.cacekit.output.support;

import java.util.List;

/** A command's results, in each form that {@code --format} offers. */
public interface Printable {
    /** Returns a new document for people to read. */
    Document document();

    Json json();

    Csv csv();

    default String latex() {
        return Latex.of(document());
    }

    /** Returns the sheets that a workbook has before the rows of the CSV. */
    default List<Sheet> sheets() {
        return List.of();
    }

    /** Returns a last line for a terminal, on how to see more. It may be empty. */
    default String hint() {
        return "";
    }

    /** Returns every caveat, for a reader who is not shown the document, which has those of its own numbers. */
    default List<String> caveats() {
        return List.of();
    }

    /** Returns the routine notes, which the document does not hold. */
    default List<String> warnings() {
        return List.of();
    }
}
