package org.cacekit.api.solver;

import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Parameters;

/** The root of a stack, and what the data say about each parameter. Immutable. */
public final class Solution implements Serializable {
    private static final long serialVersionUID = 1L;

    /** What the data say about a parameter. */
    public enum Status {
        /** They determine it. */
        ESTIMATED,
        /** It depends on earlier parameters of its block, and stays at its start. */
        DROPPED,
        /** Its root lies at infinity, as under separation. It is held at a value that gives the limit of the fit. */
        UNBOUNDED
    }

    private final Parameters parameters;
    private final Map<String, List<Status>> statuses = new HashMap<>();

    /** Pairs the parameters with the status of each, by block. */
    public Solution(Parameters parameters, Map<Block, List<Status>> statuses) {
        this.parameters = parameters;
        statuses.forEach((block, own) -> this.statuses.put(block.name(), List.copyOf(own)));
    }

    /** Returns the root. */
    public Parameters parameters() {
        return parameters;
    }

    /** Returns the status of each of a block's parameters. */
    public List<Status> statuses(Block block) {
        return Objects.requireNonNull(statuses.get(block.name()), block.name());
    }

    /** Returns how many parameters of some blocks were not dropped: the p in their degrees of freedom. */
    public int size(List<Block> blocks) {
        int size = 0;
        for (Block block : blocks) {
            size += block.parameters().size() - Collections.frequency(statuses(block), Status.DROPPED);
        }
        return size;
    }
}
