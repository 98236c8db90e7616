package org.cacekit.engine.internal.stack;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.solver.Equations;
import org.cacekit.api.solver.Solution;
import org.cacekit.engine.source.Pieces;
import org.jspecify.annotations.Nullable;

/**
 * What a solver makes of a stack. If it fails on the whole, each block is tried with its own dependencies alone, so that
 * one failure takes down only what rests on it.
 */
final class Attempt {
    final StackEquations equations;
    final Solution solution;

    /** The blocks that were not solved, in order, each with its own failure or that of a dependency. */
    final Map<Block, Failure> failures = new LinkedHashMap<>();

    record Failure(RuntimeException cause, String reason) {}

    Attempt(
            List<Block> blocks,
            Pieces<Batch> data,
            Tools tools,
            @Nullable Memo memo,
            Map<Block, double[]> starts,
            boolean lenient) {
        StackEquations solved = new StackEquations(blocks, data, tools, memo, Map.of());
        Solution found = starts.isEmpty()
                ? null
                : fromNear(new StackEquations(blocks, data, tools, memo, starts), starts.keySet(), tools);
        try {
            found = found == null ? tools.solver().solve(solved) : found;
        } catch (RuntimeException failure) {
            Faults.reason(failure, "");
            // A backend that cannot load is no block's fault, and throws here.
            tools.backend().cholesky(new double[][] {{1}}, 0);
            if (lenient) {
                solved.blocks().forEach(block -> tryAlone(block, data, tools));
            }
            if (failures.isEmpty()) {
                throw failure;
            }
            solved = new StackEquations(
                    solved.blocks().stream()
                            .filter(block -> !failures.containsKey(block))
                            .toList(),
                    data,
                    tools,
                    memo,
                    Map.of());
            found = solved.blocks().isEmpty()
                    ? new Solution(Parameters.empty(), Map.of())
                    : tools.solver().solve(solved);
        }
        equations = solved;
        solution = found;
    }

    /** What is dropped or taken to a limit depends on the start, so such a solve is done again from the blocks' own. */
    private static @Nullable Solution fromNear(Equations equations, Set<Block> moved, Tools tools) {
        try {
            Solution found = tools.solver().solve(equations);
            return moved.stream().anyMatch(block -> Starts.isUnbounded(found, block)) ? null : found;
        } catch (RuntimeException failure) {
            Faults.reason(failure, "");
            return null;
        }
    }

    private void tryAlone(Block block, Pieces<Batch> data, Tools tools) {
        for (Block dependency : block.dependencies()) {
            if (failures.containsKey(dependency)) {
                failures.put(block, failures.get(dependency));
                return;
            }
        }
        try {
            tools.solver().solve(new StackEquations(List.of(block), data, tools));
        } catch (RuntimeException failure) {
            failures.put(block, new Failure(failure, Faults.reason(failure, "the " + block.name() + " model")));
        }
    }
}
