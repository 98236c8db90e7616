package org.cacekit.engine.internal.stack;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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

    default boolean isSimpleTrial() {
        return false;
    }

    default Optional<String> outcomeColumn() {
        return Optional.empty();
    }

    default Optional<Fit.Solved> intentionToTreat(Fit fit) {
        return Optional.empty();
    }

    default boolean estimatesWeights(Block block) {
        return block.estimatesWeights();
    }

    /** Returns the column by which every score is multiplied, and then any from which {@link #reweighted} finds it. */
    default List<String> weightColumns() {
        return List.of();
    }

    /** Returns the group within which a bootstrap draws a unit. */
    default int stratum(Batch batch, int unit) {
        return 0;
    }

    /** Returns a sample of the units with any design weights found anew. */
    default List<Batch> reweighted(List<Batch> sample) {
        return sample;
    }

    default Review review(Fit fit) {
        return new Review(Map.of(), Set.of());
    }

    /**
     * What the design finds in some solved blocks.
     *
     * @param defects those that no estimate may rest on, each with the reason
     * @param perfect the models of the outcome that leave no residual
     */
    record Review(Map<Block, String> defects, Set<Block> perfect) {}
}
