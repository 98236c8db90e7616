package org.cacekit.engine.internal.solve;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.solver.Equations;
import org.cacekit.api.solver.Equations.Need;
import org.cacekit.common.Vectors;
import org.jspecify.annotations.Nullable;

/** Every block of a stack at one point. */
final class StackPoint {
    final Parameters theta;
    final Equations.Sums sums;
    private final Map<Block, Iterate> iterates = new LinkedHashMap<>();

    StackPoint(Equations equations, Parameters theta, @Nullable StackPoint earlier) {
        this.theta = theta;
        Map<Block, Need> needs = new LinkedHashMap<>();
        equations.blocks().forEach(block -> needs.put(block, Need.ALL_JACOBIANS));
        sums = equations.sum(theta, needs);
        for (Block block : equations.blocks()) {
            Iterate before = earlier == null ? null : earlier.of(block);
            iterates.put(block, Iterate.of(equations.backend(), block, theta.of(block), sums, before));
        }
    }

    Iterate of(Block block) {
        return Objects.requireNonNull(iterates.get(block));
    }

    boolean hasConverged() {
        return iterates.values().stream().allMatch(iterate -> iterate.isFinite() && iterate.hasConverged());
    }

    double largestStep() {
        return iterates.values().stream()
                .mapToDouble(iterate -> Vectors.largest(iterate.step))
                .max()
                .orElse(0);
    }

    boolean sameRankAs(StackPoint other) {
        return iterates.values().stream()
                .allMatch(
                        own -> own.inverse.rank() == other.of(own.block).inverse.rank());
    }

    /** Returns the block that is farthest from its root. */
    Block slowest() {
        return Collections.max(iterates.values(), Comparator.comparingDouble(Iterate::relativeDistance)).block;
    }
}
