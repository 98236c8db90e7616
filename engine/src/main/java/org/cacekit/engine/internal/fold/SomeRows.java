package org.cacekit.engine.internal.fold;

import java.util.List;
import org.cacekit.api.data.Origin;
import org.cacekit.api.data.Step;

/** The origin of some rows of a table, which messages still name by their places in the input. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record SomeRows(Origin whole, int[] rows) implements Origin {
    @Override
    public String name() {
        return whole.name();
    }

    @Override
    public String place(int row) {
        return whole.place(rows[row]);
    }

    @Override
    public int inputRow(int row) {
        return whole.inputRow(rows[row]);
    }

    @Override
    public List<Step> steps() {
        return whole.steps();
    }
}
