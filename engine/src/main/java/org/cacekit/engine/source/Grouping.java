package org.cacekit.engine.source;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import org.cacekit.api.data.Column;
import org.jspecify.annotations.Nullable;

/**
 * Which rows must stay together. A row's group is its block if that is listed, and else its value in the first of the
 * nested columns. Within a group, rows are ordered by those columns in turn. Rows that lack a value may go anywhere.
 *
 * @param wholeBlocks values of the block column, as {@link Column#text} gives them
 * @param nested columns from the outermost in, of which the last is that of any clusters
 */
public record Grouping(@Nullable String block, Set<String> wholeBlocks, List<String> nested) implements Serializable {
    public static Grouping byCluster(@Nullable String cluster) {
        return new Grouping(null, Set.of(), cluster == null ? List.of() : List.of(cluster));
    }
}
