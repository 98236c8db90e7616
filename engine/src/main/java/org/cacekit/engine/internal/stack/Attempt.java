package org.cacekit.engine.internal.stack;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.solver.Solution;
import org.cacekit.engine.internal.plugin.Faults;
import org.cacekit.engine.source.Pieces;

/**
 * What a solver makes of a stack.
 *
 * @param equations the blocks that were solved
 * @param failures the others, in order, each with its own failure or that of a dependency
 */
record Attempt(StackEquations equations, Solution solution, Map<Block, Failure> failures) {
    record Failure(Throwable cause, String reason) {}

    /** Solves all blocks together, or throws. */
    static Attempt whole(StackEquations equations, Tools tools) {
        return new Attempt(
                equations,
                equations.blocks().isEmpty()
                        ? new Solution(Parameters.empty(), Map.of())
                        : tools.solver().solve(equations),
                Map.of());
    }

    /** If the whole fails, tries each block with its own dependencies alone, so that one failure takes down only what rests on it. */
    static Attempt lenient(List<Block> stack, Pieces<Batch> data, Tools tools, KnownSums known) {
        Function<List<Block>, Attempt> solve =
                blocks -> whole(new StackEquations(blocks, data, tools, known, Map.of()), tools);
        try {
            return solve.apply(stack);
        } catch (RuntimeException | Error together) {
            Faults.reason(together, "");
            // A backend that cannot load is no block's fault, and throws here.
            tools.backend().cholesky(new double[][] {{1}}, 0);
            Map<Block, Failure> failures = new LinkedHashMap<>();
            for (Block block : stack) {
                block.dependencies().stream()
                        .filter(failures::containsKey)
                        .findFirst()
                        .map(failures::get)
                        .or(() -> failureAlone(block, solve))
                        .ifPresent(failure -> failures.put(block, failure));
            }
            if (failures.isEmpty()) {
                throw together;
            }
            Attempt rest = solve.apply(
                    stack.stream().filter(block -> !failures.containsKey(block)).toList());
            return new Attempt(rest.equations, rest.solution, failures);
        }
    }

    /**
     * Solves another sample from the root of an earlier one, and so stays with that root if there are several. What is
     * taken to a limit depends on the start, so such a solve is given up, as one that fails is.
     */
    static Optional<Attempt> near(Solution earlier, List<Block> stack, Pieces<Batch> data, Tools tools) {
        Map<Block, double[]> starts = new HashMap<>();
        for (Block block : stack) {
            if (!block.isLinear() && !isUnbounded(earlier, block)) {
                starts.put(block, earlier.parameters().of(block));
            }
        }
        try {
            return Optional.of(whole(new StackEquations(stack, data, tools, KnownSums.none(), starts), tools))
                    .filter(found -> starts.keySet().stream().noneMatch(block -> isUnbounded(found.solution, block)));
        } catch (RuntimeException | Error failure) {
            Faults.reason(failure, "");
            return Optional.empty();
        }
    }

    private static boolean isUnbounded(Solution solution, Block block) {
        return solution.statuses(block).contains(Solution.Status.UNBOUNDED);
    }

    private static Optional<Failure> failureAlone(Block block, Function<List<Block>, Attempt> solve) {
        try {
            Attempt unused = solve.apply(List.of(block));
            return Optional.empty();
        } catch (RuntimeException | Error failure) {
            return Optional.of(new Failure(failure, Faults.reason(failure, "the " + block.name() + " model", block)));
        }
    }
}
