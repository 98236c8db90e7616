package org.cacekit.output.support;

import java.util.ArrayList;
import java.util.List;

/** A table whose first column holds names and whose others hold figures, aligned to the right. */
public final class Grid implements Document.Part {
    /** A row's cells, and a few words to go with its name, which may be empty. */
    public record Row(List<String> cells, String note) {}

    private final List<String> header;
    private final List<Row> rows = new ArrayList<>();

    public Grid(List<String> header) {
        this.header = List.copyOf(header);
    }

    public Grid(String... header) {
        this(List.of(header));
    }

    public Grid row(String... cells) {
        return row(List.of(cells), "");
    }

    public Grid row(List<String> cells, String note) {
        if (cells.size() != header.size()) {
            throw new IllegalArgumentException("A row has " + cells.size() + " cells under " + header);
        }
        rows.add(new Row(List.copyOf(cells), note));
        return this;
    }

    public List<String> header() {
        return header;
    }

    public List<Row> rows() {
        return List.copyOf(rows);
    }
}
