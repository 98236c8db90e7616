package org.cacekit.estimators.internal.engine;

import java.io.Serializable;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.solver.Equations;
import org.cacekit.api.solver.Equations.Need;
import org.cacekit.api.solver.Solution;
import org.cacekit.api.solver.Solution.Status;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.support.Names;
import org.cacekit.api.variance.Fit;
import org.cacekit.estimators.internal.fold.LocalPieces;
import org.cacekit.estimators.internal.fold.Pieces;
import org.jspecify.annotations.Nullable;

/** The blocks of some estimands, each solved once. The Jacobian and the defects are found when first asked for. */
public final class SolvedStack implements Fit {
    private final StackEquations equations;
    private final Pieces<Batch> data;
    private final Design design;
    private final Tools tools;
    private final Solution solution;
    private Equations.@Nullable Sums atRoot;
    private @Nullable Map<Block, String> defects;

    /** Solves the blocks, and all that they depend on. */
    public SolvedStack(Collection<? extends Block> blocks, Pieces<Batch> data, Design design, Tools tools) {
        this.data = data;
        this.design = design;
        this.tools = tools;
        equations = new StackEquations(blocks, data, tools);
        solution = tools.solver().solve(equations);
    }

    /** Solves the stacks of some estimands. */
    public static SolvedStack of(Collection<Estimand> estimands, Pieces<Batch> data, Design design, Tools tools) {
        return new SolvedStack(
                estimands.stream()
                        .flatMap(estimand -> estimand.stack().stream())
                        .toList(),
                data,
                design,
                tools);
    }

    @Override
    public List<Block> blocks() {
        return equations.blocks();
    }

    @Override
    public Solution solution() {
        return solution;
    }

    @Override
    public synchronized double[][] jacobian(Block block, Block by) {
        if (atRoot == null) {
            Map<Block, Need> needs = new LinkedHashMap<>();
            blocks().forEach(each -> needs.put(each, Need.ALL_JACOBIANS));
            atRoot = equations.sum(solution.parameters(), needs);
        }
        return atRoot.jacobian(block, by);
    }

    @Override
    public long units() {
        return design.units();
    }

    @Override
    public int designParameters() {
        return design.parameters();
    }

    @Override
    public boolean isBlocked() {
        return design.isBlocked();
    }

    @Override
    public Backend backend() {
        return tools.backend();
    }

    @Override
    public Settings settings() {
        return tools.settings();
    }

    /** Returns the blocks that no estimate may rest on, each with the reason. */
    public synchronized Map<Block, String> defects() {
        if (defects == null) {
            defects = design.defects(this);
        }
        return defects;
    }

    @Override
    public Optional<String> obstacle(Estimand estimand) {
        Parameters theta = solution.parameters();
        Parameters gradient = estimand.gradient(theta);
        for (Block block : estimand.stack()) {
            if (defects().containsKey(block)) {
                return Optional.ofNullable(defects().get(block));
            }
            for (int k = 0; k < block.parameters().size(); k++) {
                if (gradient.get(block, k) != 0 && solution.statuses(block).get(k) != Status.ESTIMATED) {
                    return Optional.of("the data do not determine "
                            + Names.quote(block.parameters().get(k)) + " in the " + Names.printable(block.name())
                            + " model");
                }
            }
        }
        if (estimand.denominators().stream()
                .anyMatch(divisor -> Rounding.swallows(divisor, theta, divisor.value(theta)))) {
            return Optional.of("it divides by a number that is 0 in these data");
        }
        return Double.isFinite(estimand.value(theta))
                ? Optional.empty()
                : Optional.of("it is not finite in these data");
    }

    @Override
    public <R extends Serializable> R fold(Fold<Evaluation, R> fold) {
        return data.fold(new AtParameters<>(fold, solution.parameters(), backend()));
    }

    @Override
    public Fit resample(RandomGenerator random) {
        Tools serial = tools.singleThreaded();
        List<Batch> sample =
                design.resample(data.inMemory("--variance " + tools.variance().id()), random);
        return new SolvedStack(blocks(), new LocalPieces<>(sample, serial.workers()), design, serial);
    }

    @Override
    public <R> List<R> inParallel(String name, int count, IntFunction<R> task) {
        return tools.workers().map(name, count, task, tools.progress());
    }
}
