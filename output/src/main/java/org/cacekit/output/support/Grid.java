package org.cacekit.output.support;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table whose first column holds names and whose others hold figures, aligned to the right. */
public final class Grid implements Document.Part {
    /** The part that a row plays. */
    public enum Role {
        /** It names the rows that follow, and has no figures. */
        HEADING,
        ENTRY,
        /** It says more about the entry above. */
        DETAIL
    }

    /** A row's cells, and a few words to go with its name, which may be empty. */
    public record Row(List<String> cells, String note, Role role) {}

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
        return add(cells, note, Role.ENTRY);
    }

    public Grid heading(String text) {
        List<String> cells = new ArrayList<>(Collections.nCopies(header.size(), ""));
        cells.set(0, text);
        return add(cells, "", Role.HEADING);
    }

    public Grid detail(List<String> cells) {
        return add(cells, "", Role.DETAIL);
    }

    /** Returns the characters that the figures take in a line, with two spaces before each. */
    public int figuresWidth() {
        return IntStream.range(1, header.size())
                .map(column -> 2 + width(column))
                .sum();
    }

    /** Tells whether the figures leave room in a line for the names, or for this much of a longer one. */
    public boolean fits(int line, int longestName) {
        return figuresWidth() + Math.min(namesWidth(), longestName) <= line;
    }

    /** Returns the characters of the longest name, with two before that of a detail. */
    int namesWidth() {
        return Math.max(
                width(0),
                rows.stream()
                        .filter(row -> row.role() == Role.DETAIL)
                        .mapToInt(row -> 2 + Words.width(row.cells().get(0)))
                        .max()
                        .orElse(0));
    }

    /** Returns the characters of a column's longest cell. */
    public int width(int column) {
        return Stream.concat(
                        Stream.of(header),
                        rows.stream().filter(row -> row.role() != Role.HEADING).map(Row::cells))
                .map(cells -> cells.get(column))
                .mapToInt(column == 0 ? Words::width : Grid::width)
                .max()
                .orElse(0);
    }

    /** Returns the characters of a figure, without its dagger. */
    static int width(String figure) {
        return Words.width(figure) - (figure.endsWith(Figures.DAGGER) ? 1 : 0);
    }

    /** Tells whether entries take several rows, and so need space between them. */
    public boolean hasDetails() {
        return rows.stream().anyMatch(row -> row.role() == Role.DETAIL);
    }

    public boolean hasDaggers() {
        return rows.stream()
                .flatMap(row -> row.cells().stream().skip(1))
                .anyMatch(cell -> cell.endsWith(Figures.DAGGER));
    }

    private Grid add(List<String> cells, String note, Role role) {
        if (cells.size() != header.size()) {
            throw new IllegalArgumentException("A row has " + cells.size() + " cells under " + header);
        }
        rows.add(new Row(List.copyOf(cells), note, role));
        return this;
    }

    public List<String> header() {
        return header;
    }

    public List<Row> rows() {
        return List.copyOf(rows);
    }
}
