package org.cacekit.engine.internal.stack;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.solver.Solution;
import org.cacekit.engine.source.Pieces;

/** Points near the roots of the blocks that are not linear, from which a solver needs fewer passes. */
final class Starts {
    /** One piece in so many makes the sample. */
    private static final int THINNING = 16;

    private Starts() {}

    /** Returns the blocks' values in an earlier solution, but for those that it took to a limit. */
    static Map<Block, double[]> from(Solution earlier, List<Block> blocks) {
        Map<Block, double[]> starts = new HashMap<>();
        for (Block block : blocks) {
            if (!block.isLinear() && !isUnbounded(earlier, block)) {
                starts.put(block, earlier.parameters().of(block));
            }
        }
        return starts;
    }

    /** Solves on a sample of the data, if they are large enough for that to pay. */
    static Map<Block, double[]> bySampling(List<Block> stack, Pieces<Batch> data, Tools tools, Memo memo) {
        List<Block> curved = stack.stream()
                .filter(block -> !block.isLinear()
                        && Stacks.closure(List.of(block)).stream().allMatch(memo::holdsForAnyOutcome))
                .toList();
        synchronized (memo) {
            for (Block block : curved) {
                if (!memo.starts.containsKey(block)) {
                    memo.starts.put(
                            block,
                            data.thinned(THINNING)
                                    .map(sample -> solve(block, sample, tools))
                                    .orElse(new double[0]));
                }
            }
            return curved.stream()
                    .filter(block -> Objects.requireNonNull(memo.starts.get(block)).length > 0)
                    .collect(Collectors.toMap(block -> block, memo.starts::get));
        }
    }

    static boolean isUnbounded(Solution solution, Block block) {
        return solution.statuses(block).contains(Solution.Status.UNBOUNDED);
    }

    /** Each block is solved alone, so that its start does not depend on what else is estimated. */
    private static double[] solve(Block block, Pieces<Batch> sample, Tools tools) {
        try {
            return from(tools.solver().solve(new StackEquations(List.of(block), sample, tools)), List.of(block))
                    .getOrDefault(block, new double[0]);
        } catch (RuntimeException failure) {
            // The whole data will tell.
            Faults.reason(failure, "");
            return new double[0];
        }
    }
}
