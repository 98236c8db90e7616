package org.cacekit.api.equations;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cacekit.common.Names;

/** Immutable values, one for each parameter of some blocks: a point &theta;, or a gradient. */
public final class Parameters implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Map<String, double[]> values;

    private Parameters(Map<String, double[]> values) {
        this.values = values;
    }

    /** Returns values for no block. */
    public static Parameters empty() {
        return new Parameters(Map.of());
    }

    /** Returns the blocks' starting values. */
    public static Parameters startOf(List<Block> blocks) {
        Map<String, double[]> values = new HashMap<>();
        blocks.forEach(block -> values.put(block.name(), block.start().clone()));
        return new Parameters(values);
    }

    /** Returns these values with one block's added or replaced. */
    public Parameters with(Block block, double... replacement) {
        Map<String, double[]> copy = new HashMap<>(values);
        copy.put(block.name(), replacement.clone());
        return new Parameters(copy);
    }

    /** Tells whether there are values for a block. */
    public boolean has(Block block) {
        return values.containsKey(block.name());
    }

    /** Returns a copy of a block's values. */
    public double[] of(Block block) {
        return shared(block).clone();
    }

    /** Returns one of a block's values. */
    public double get(Block block, int index) {
        return shared(block)[index];
    }

    private double[] shared(Block block) {
        double[] own = values.get(block.name());
        if (own == null) {
            throw new IllegalArgumentException(
                    "There are no values for " + Names.quote(block.name()) + ". List it among the dependencies.");
        }
        return own;
    }
}
