package org.cacekit.engine.internal.stack;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.solver.Equations;
import org.cacekit.engine.source.Pieces;
import org.jspecify.annotations.Nullable;

/** A stack on its data, as a solver sees it. */
public final class StackEquations implements Equations {
    private final List<Block> blocks;
    private final Pieces<Batch> data;
    private final Tools tools;
    private final Map<Block, double[]> starts;

    /** What holds for other fits too, and what holds for this one alone. */
    private final KnownSums shared;

    private final KnownSums own;

    public StackEquations(Collection<? extends Block> blocks, Pieces<Batch> data, Tools tools) {
        this(blocks, data, tools, KnownSums.none(), Map.of());
    }

    /** Takes other starts than their own for some blocks. */
    StackEquations(
            Collection<? extends Block> blocks,
            Pieces<Batch> data,
            Tools tools,
            KnownSums shared,
            Map<Block, double[]> starts) {
        this.blocks = Stacks.closure(blocks);
        this.data = data;
        this.tools = tools;
        this.shared = shared;
        own = tools.settings().shortcuts() ? KnownSums.forOneSolve() : KnownSums.none();
        this.starts = starts;
    }

    @Override
    public List<Block> blocks() {
        return blocks;
    }

    @Override
    public Parameters start() {
        Parameters start = Parameters.startOf(blocks);
        for (Block block : blocks) {
            start = starts.containsKey(block) ? start.with(block, starts.get(block)) : start;
        }
        return start;
    }

    @Override
    public Backend backend() {
        return tools.backend();
    }

    @Override
    public int maxIterations() {
        return tools.settings().maxIterations();
    }

    @Override
    public Sums sum(Parameters theta, Map<Block, Need> needs) {
        return sum(theta, needs, true);
    }

    /** Returns all Jacobians of some blocks, and spares the work of their scores. */
    Sums jacobians(Parameters theta, List<Block> some) {
        Map<Block, Need> needs = new LinkedHashMap<>();
        some.forEach(block -> needs.put(block, Need.ALL_JACOBIANS));
        return sum(theta, needs, false);
    }

    private Sums sum(Parameters theta, Map<Block, Need> needs, boolean withScores) {
        Found found = new Found(new HashMap<>(), new HashMap<>());
        Map<Block, List<Block>> wanted = new LinkedHashMap<>();
        needs.forEach((block, need) -> {
            List<Block> missing = new ArrayList<>();
            for (Block by : need == Need.ALL_JACOBIANS
                    ? Stacks.inputs(block)
                    : need == Need.SCORE ? List.<Block>of() : List.of(block)) {
                recall(block, by, theta)
                        .ifPresentOrElse(
                                known -> found.jacobians.put(List.of(block, by), known), () -> missing.add(by));
            }
            recall(block, null, theta).ifPresent(known -> found.scores.put(block, known[0]));
            if (!missing.isEmpty() || (withScores && !found.scores.containsKey(block))) {
                wanted.put(block, missing);
            }
        });
        if (!wanted.isEmpty()) {
            BlockSums pass = new BlockSums(wanted, withScores);
            double[][][][] sums = data.fold(tools.at(theta, pass));
            wanted.forEach((block, inputs) -> {
                if (withScores) {
                    found.scores.put(block, remember(block, null, theta, new double[][] {pass.score(sums, block)})[0]);
                }
                inputs.forEach(by -> found.jacobians.put(
                        List.of(block, by), remember(block, by, theta, pass.jacobian(sums, block, by))));
            });
        }
        return found;
    }

    private Optional<double[][]> recall(Block block, @Nullable Block by, Parameters theta) {
        KnownSums.Key key = KnownSums.Key.of(block, by, theta);
        return shared.get(key).or(() -> own.get(key));
    }

    private double[][] remember(Block block, @Nullable Block by, Parameters theta, double[][] sum) {
        KnownSums.Key key = KnownSums.Key.of(block, by, theta);
        own.offer(key, sum);
        shared.offer(key, sum);
        return sum;
    }

    private record Found(Map<Block, double[]> scores, Map<List<Block>, double[][]> jacobians) implements Sums {
        @Override
        public double[] score(Block block) {
            return Objects.requireNonNull(scores.get(block), "That block was not asked for.");
        }

        @Override
        public double[][] jacobian(Block block, Block by) {
            double[][] jacobian = jacobians.get(List.of(block, by));
            if (jacobian == null) {
                throw new IllegalArgumentException(
                        "The Jacobian of " + block.name() + " by " + by.name() + " was not asked for.");
            }
            return jacobian;
        }
    }
}
