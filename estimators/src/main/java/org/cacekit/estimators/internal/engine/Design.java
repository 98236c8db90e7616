package org.cacekit.estimators.internal.engine;

import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Block;
import org.cacekit.api.variance.Fit;

/** How the units came to be in the data. The defaults describe a simple random sample. */
public interface Design {
    long units();

    /** Returns the number of means that the design fixes. */
    default int parameters() {
        return 1;
    }

    default boolean isBlocked() {
        return false;
    }

    /** Draws a bootstrap sample. */
    default List<Batch> resample(List<Batch> batches, RandomGenerator random) {
        return Resampling.within(batches, (batch, row) -> 0, random);
    }

    /** Returns the solved blocks that no estimate may rest on, each with the reason. */
    default Map<Block, String> defects(Fit fit) {
        return Map.of();
    }
}
