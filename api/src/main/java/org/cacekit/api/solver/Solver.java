package org.cacekit.api.solver;

import org.cacekit.api.Component;
import org.cacekit.api.ComputationException;

/** Finds the parameters at which every block's scores sum to zero. */
public interface Solver extends Component {
    /**
     * Solves a stack. A parameter that depends on earlier ones of its block must be left at its start.
     *
     * @throws ComputationException if there is no convergence, naming the block
     */
    Solution solve(Equations equations);
}
