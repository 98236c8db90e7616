package org.cacekit.engine.internal.stack;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.solver.Equations;
import org.cacekit.api.support.source.Pieces;

/** A stack on its data. It remembers a linear block's own Jacobian for as long as its dependencies stay put. */
public final class StackEquations implements Equations {
    private final List<Block> blocks;
    private final Pieces<Batch> data;
    private final Tools tools;
    private final Map<Block, Remembered> remembered = new HashMap<>();

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Remembered(Parameters theta, double[][] jacobian) {}

    public StackEquations(Collection<? extends Block> blocks, Pieces<Batch> data, Tools tools) {
        this.blocks = Stacks.closure(blocks);
        this.data = data;
        this.tools = tools;
    }

    @Override
    public List<Block> blocks() {
        return blocks;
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
        Map<Block, List<Block>> wanted = new LinkedHashMap<>();
        Map<Block, double[][]> reused = new HashMap<>();
        needs.forEach((block, need) -> {
            List<Block> by = new ArrayList<>(need == Need.ALL_JACOBIANS ? block.dependencies() : List.of());
            Remembered known = remembered.get(block);
            if (known != null
                    && block.dependencies().stream()
                            .allMatch(d ->
                                    Arrays.equals(theta.of(d), known.theta().of(d)))) {
                reused.put(block, known.jacobian());
            } else if (need != Need.SCORE) {
                by.add(block);
            }
            wanted.put(block, by);
        });
        BlockSums pass = new BlockSums(wanted);
        double[][][][] sums = data.fold(new AtParameters<>(pass, theta, backend()));
        for (Block block : needs.keySet()) {
            if (block.isLinear()) {
                pass.jacobian(sums, block, block).ifPresent(own -> remembered.put(block, new Remembered(theta, own)));
            }
        }
        return new Sums() {
            @Override
            public double[] score(Block block) {
                return pass.score(sums, block);
            }

            @Override
            public double[][] jacobian(Block block, Block by) {
                return pass.jacobian(sums, block, by)
                        .or(() -> Optional.ofNullable(block.equals(by) ? reused.get(block) : null))
                        .orElseThrow(() -> new IllegalArgumentException(
                                "The Jacobian of " + block.name() + " by " + by.name() + " was not asked for."));
            }
        };
    }
}
