package org.cacekit.api.solver;

import java.util.List;
import java.util.Map;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.linalg.Backend;

/** A stack of blocks and their data, as a solver sees them. */
public interface Equations {
    /** How much of a block to sum. */
    enum Need {
        /** The score. */
        SCORE,
        /** The score, and the Jacobian by the block's own parameters. */
        OWN_JACOBIAN,
        /** The score, and the Jacobians by its own and its dependencies' parameters. */
        ALL_JACOBIANS
    }

    /** Sums over all clusters. The arrays must not be changed. */
    interface Sums {
        /** Returns a block's score. */
        double[] score(Block block);

        /** Returns minus the derivative of a block's score by the parameters of itself or of a dependency. */
        double[][] jacobian(Block block, Block by);
    }

    /** Returns the blocks, each after all that it depends on. */
    List<Block> blocks();

    /**
     * Returns a point to start from, which may be nearer the root than the blocks' own starts. A solver may ignore it.
     * A parameter that is unidentified and not at its block's own start counts as unbounded.
     */
    default Parameters start() {
        return Parameters.startOf(blocks());
    }

    /** Returns the backend for factorizations. */
    Backend backend();

    /** Returns the number of steps after which to give up. */
    int maxIterations();

    /** Makes one pass over the data, whatever the number of blocks asked for. */
    Sums sum(Parameters theta, Map<Block, Need> needs);
}
