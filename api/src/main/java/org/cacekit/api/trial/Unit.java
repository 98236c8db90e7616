package org.cacekit.api.trial;

import java.io.Serializable;
import org.cacekit.api.equations.Batch;

/**
 * Where one unit of a trial's variance lies in the design.
 *
 * @param hasTreated whether it holds treated people
 * @param hasControls whether it holds controls; a small block or a variance cluster may hold both
 * @param block the number of its block, which is 0 without blocks and -1 if it spans several
 * @param label its column and value, such as {@code school=12}; empty for a person
 */
public record Unit(boolean hasTreated, boolean hasControls, int block, String label) implements Serializable {
    /** Describes a unit of a trial's batch. */
    public static Unit of(Batch batch, int index) {
        double[] treated = batch.column(TrialColumns.TREATED);
        double[] blocks = batch.column(TrialColumns.BLOCK);
        boolean hasTreated = false;
        boolean hasControls = false;
        int block = (int) blocks[batch.start(index)];
        for (int i = batch.start(index); i < batch.start(index + 1); i++) {
            hasTreated |= treated[i] == 1;
            hasControls |= treated[i] == 0;
            block = blocks[i] == block ? block : -1;
        }
        return new Unit(
                hasTreated,
                hasControls,
                block,
                batch.labels().isEmpty() ? "" : batch.labels().get(index));
    }
}
