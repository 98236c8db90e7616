package org.cacekit.engine.source;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.common.Indices;
import org.cacekit.common.Names;
import org.jspecify.annotations.Nullable;

/** Some rows of a table, in a chosen order. */
public final class Rows implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Table table;
    private final int[] positions;

    /** Checks, counts and encoding all ask for the same few columns. One thread at a time has these rows. */
    private transient @Nullable Map<String, Levels> known;

    public Rows(Table table, int[] positions) {
        this.table = table;
        this.positions = positions;
    }

    public static Rows all(Table table) {
        return new Rows(table, Indices.range(0, table.rows()));
    }

    public int size() {
        return positions.length;
    }

    /** Returns each row's position in its table. The array must not be changed. */
    public int[] positions() {
        return positions;
    }

    public Column column(String name) {
        return table.column(name);
    }

    /** Returns the rows at some of these rows' positions. */
    public Rows pick(int[] subset) {
        return new Rows(table, Indices.pick(positions, subset));
    }

    /** Returns the rows whose position among these passes a test. */
    public Rows where(IntPredicate test) {
        int[] subset = Indices.where(size(), test);
        return subset.length == size() ? this : pick(subset);
    }

    /** Returns the rows that have a value in a column. */
    public Rows withValue(String name) {
        Column column = column(name);
        return column.hasMissing() ? where(i -> !column.isMissing(positions[i])) : this;
    }

    /** Returns a new array of a column's numbers. */
    public double[] numbers(String name) {
        return ((NumberColumn) column(name)).get(positions);
    }

    /** Returns a column as categories. */
    public Levels levels(String name) {
        if (known == null) {
            known = new HashMap<>();
        }
        return known.computeIfAbsent(name, key -> Levels.of(column(key), positions));
    }

    /** Says where the user finds a cell, to begin a message. */
    public String place(int i, String column) {
        String place = table.origin().place(positions[i]);
        return Names.printable(table.origin().name()) + (place.isEmpty() ? "" : ", " + place) + ", column "
                + Names.quote(column);
    }
}
