package org.cacekit.engine.internal.solve;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.solver.Equations;
import org.cacekit.api.solver.Solution;
import org.cacekit.api.solver.Solution.Status;
import org.cacekit.api.solver.Solver;
import org.cacekit.common.Vectors;

/**
 * Solves the whole stack at once, as least squares in its scores. It shares no step with Newton's method, and so
 * checks it. It starts afresh whenever the set of identified parameters changes.
 */
public final class LevenbergMarquardt implements Solver {
    private static final double TINY = 1e-4;

    /** After so many steps the scaling of the scores is out of date, and a new descent begins. */
    private static final int STEPS_PER_DESCENT = 10;

    @Override
    public String id() {
        return "levenberg-marquardt";
    }

    @Override
    public String description() {
        return "Levenberg-Marquardt on the whole stack; slower, as a check";
    }

    @Override
    public Solution solve(Equations equations) {
        return solve(equations, Parameters.startOf(equations.blocks()));
    }

    private static Solution solve(Equations equations, Parameters start) {
        StackPoint point = finiteStart(equations, start);
        int steps = 0;
        do {
            if (steps >= equations.maxIterations()) {
                throw Iterate.outOfSteps(point.slowest(), equations.maxIterations());
            }
            StackDescent descent = new StackDescent(equations, point);
            steps += descent.run(Math.min(STEPS_PER_DESCENT, equations.maxIterations() - steps));
            point = descent.last().sameRankAs(point)
                    ? descent.last()
                    : restart(equations, descent.last(), descent.beforeLast());
        } while (!point.hasConverged());
        point = settleTinyBlocks(equations, point);
        Map<Block, List<Status>> statuses = new HashMap<>();
        for (Block block : equations.blocks()) {
            statuses.put(block, point.of(block).statuses());
        }
        return new Solution(point.theta, statuses);
    }

    /** A block may divide by a parameter that starts at 0, so the blocks that are finite are solved first. */
    private static StackPoint finiteStart(Equations equations, Parameters start) {
        StackPoint point = new StackPoint(equations, start, null);
        for (int solved = 0; ; ) {
            StackPoint here = point;
            List<Block> finite = equations.blocks().stream()
                    .filter(block -> Stacks.closure(List.of(block)).stream()
                            .allMatch(each -> here.of(each).isFinite()))
                    .toList();
            if (finite.size() == equations.blocks().size() || finite.size() <= solved) {
                return point;
            }
            point = new StackPoint(
                    equations, solve(new Part(equations, finite), point.theta).parameters(), null);
            solved = finite.size();
        }
    }

    /** Some blocks of a stack, with all that they depend on. */
    private record Part(Equations whole, List<Block> blocks) implements Equations {
        @Override
        public Backend backend() {
            return whole.backend();
        }

        @Override
        public int maxIterations() {
            return whole.maxIterations();
        }

        @Override
        public Sums sum(Parameters theta, Map<Block, Need> needs) {
            return whole.sum(theta, needs);
        }
    }

    /** For an outcome in tiny units, a sum of squares loses a linear block in the others' rounding. It is solved alone. */
    private static StackPoint settleTinyBlocks(Equations equations, StackPoint converged) {
        StackPoint point = converged;
        for (Block block : equations.blocks()) {
            if (block.isLinear() && Vectors.largest(point.of(block).moved(1)) < TINY) {
                StackPoint afresh = new StackPoint(equations, point.theta.with(block, block.start()), point);
                point = new StackPoint(
                        equations, point.theta.with(block, afresh.of(block).moved(1)), point);
            }
        }
        if (!point.hasConverged()) {
            throw Iterate.failure(point.slowest(), "rests on parameters that are too small for this solver");
        }
        return point;
    }

    /**
     * Takes a diverging block to its limit. A linear block that drops a parameter which has moved begins again. The
     * others keep their place, since a block that rests on them may be flat at their start.
     */
    private static StackPoint restart(Equations equations, StackPoint last, StackPoint before) {
        Parameters theta = last.theta;
        for (Block block : equations.blocks()) {
            if (!block.isLinear() && last.of(block).lostRankSince(before.of(block))) {
                Parameters limit = last.theta.with(block, before.of(block).leap());
                if (new StackPoint(equations, limit, last).of(block).holdsAllEquations()) {
                    theta = theta.with(block, limit.of(block));
                }
            }
        }
        StackPoint point = new StackPoint(equations, theta, last);
        for (Block block : equations.blocks()) {
            if (block.isLinear() && point.of(block).dropsWhatMoved()) {
                point = new StackPoint(equations, point.theta.with(block, block.start()), last);
            }
        }
        return point;
    }
}
