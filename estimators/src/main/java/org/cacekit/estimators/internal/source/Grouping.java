package org.cacekit.estimators.internal.source;

import java.io.Serializable;
import java.util.Set;
import org.cacekit.api.data.Column;
import org.jspecify.annotations.Nullable;

/**
 * Which rows must stay together: each cluster's, and all rows of the blocks listed, cluster by cluster. Rows without a
 * cluster may go anywhere.
 *
 * @param wholeBlocks values of the block column, as {@link Column#text} gives them
 */
public record Grouping(@Nullable String cluster, @Nullable String block, Set<String> wholeBlocks)
        implements Serializable {
    public static Grouping byCluster(@Nullable String cluster) {
        return new Grouping(cluster, null, Set.of());
    }
}
