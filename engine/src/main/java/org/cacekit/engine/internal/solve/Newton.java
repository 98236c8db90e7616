package org.cacekit.engine.internal.solve;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.solver.Equations;
import org.cacekit.api.solver.Equations.Need;
import org.cacekit.api.solver.Solution;
import org.cacekit.api.solver.Solution.Status;
import org.cacekit.api.solver.Solver;

/** Solves each block as soon as its dependencies are solved. All blocks under way share each pass over the data. */
public final class Newton implements Solver {
    @Override
    public String id() {
        return "newton";
    }

    @Override
    public String description() {
        return "Newton's method, block by block, with step halving";
    }

    @Override
    public Solution solve(Equations equations) {
        Parameters start = equations.start();
        Parameters theta = start;
        Map<Block, List<Status>> solved = new HashMap<>();
        Map<Block, NewtonSearch> searches = new HashMap<>();
        while (solved.size() < equations.blocks().size()) {
            Map<Block, Need> needs = new LinkedHashMap<>();
            for (Block block : equations.blocks()) {
                if (!solved.containsKey(block) && solved.keySet().containsAll(block.dependencies())) {
                    needs.put(
                            block,
                            searches.computeIfAbsent(block, b -> new NewtonSearch(b, start.of(b), equations))
                                    .need());
                }
            }
            postponeRegressions(needs, equations.blocks());
            Equations.Sums sums = equations.sum(theta, needs);
            for (Block block : needs.keySet()) {
                NewtonSearch search = Objects.requireNonNull(searches.get(block));
                search.advance(sums).ifPresent(statuses -> solved.put(block, statuses));
                theta = theta.with(block, search.proposal());
            }
        }
        return new Solution(theta, solved);
    }

    /** A linear block on which none waits can share more with those that start once the logits are solved. */
    private static void postponeRegressions(Map<Block, Need> needs, List<Block> blocks) {
        if (!needs.keySet().stream().allMatch(Block::isLinear)) {
            needs.keySet()
                    .removeIf(block -> block.isLinear()
                            && blocks.stream()
                                    .noneMatch(other -> other.dependencies().contains(block)));
        }
    }
}
