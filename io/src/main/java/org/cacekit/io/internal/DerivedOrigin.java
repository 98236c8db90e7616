package org.cacekit.io.internal;

import java.util.List;
import java.util.Optional;
import org.cacekit.api.data.Origin;
import org.cacekit.api.data.Step;
import org.jspecify.annotations.Nullable;

/** The origin of a table that some steps have made from another. */
public final class DerivedOrigin implements Origin {
    private static final long serialVersionUID = 1L;

    private final Origin whole;
    private final int @Nullable [] rows;
    private final List<Step> steps;

    /**
     * Creates the origin.
     *
     * @param rows the other table's row for each of this one's, or null if they are the same
     */
    public DerivedOrigin(Origin whole, int @Nullable [] rows, List<Step> steps) {
        this.whole = whole;
        this.rows = rows;
        this.steps = List.copyOf(steps);
    }

    @Override
    public String name() {
        return whole.name();
    }

    @Override
    public Optional<String> sha256() {
        return whole.sha256();
    }

    @Override
    public String place(int row) {
        return whole.place(rows == null ? row : rows[row]);
    }

    @Override
    public int inputRow(int row) {
        return whole.inputRow(rows == null ? row : rows[row]);
    }

    @Override
    public List<Step> steps() {
        return steps;
    }
}
