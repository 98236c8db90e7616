package org.cacekit.api.equations;

import java.io.Serializable;
import java.util.List;

/** The sum of a block's parameters times columns of the data: x&prime;&beta;. Two are equal only if they are the same. */
public final class LinearIndex implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Block block;
    private final int first;
    private final List<String> columns;

    /** Pairs the columns with the block's parameters from position {@code first} on. */
    public LinearIndex(Block block, int first, List<String> columns) {
        this.block = block;
        this.first = first;
        this.columns = List.copyOf(columns);
    }

    /** Returns the block that owns the parameters. */
    public Block block() {
        return block;
    }

    /** Returns the position of the first parameter used. */
    public int first() {
        return first;
    }

    /** Returns the columns' names. */
    public List<String> columns() {
        return columns;
    }
}
