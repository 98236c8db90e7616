package org.cacekit.engine.internal.stack;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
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
import org.cacekit.api.equations.GroupEffect;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.solver.Equations;
import org.cacekit.api.solver.Solution;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.trial.WeightedModel;
import org.cacekit.api.variance.Fit;
import org.cacekit.common.Names;
import org.cacekit.common.Vectors;
import org.cacekit.engine.internal.fold.LocalPieces;
import org.cacekit.engine.internal.plugin.Faults;
import org.cacekit.engine.source.Pieces;
import org.jspecify.annotations.Nullable;

/** Some blocks, each solved once. The Jacobian and the defects are found when first asked for. */
public final class SolvedStack implements Fit {
    /** The obstacle of an estimand that has a value, but no residuals. */
    public static final String PERFECT_FIT =
            "the outcome is constant among the people who carry it, or the arms and covariates fit it perfectly, so nothing is left to estimate the error from;"
                    + " check that no covariate is the outcome or is computed from it";

    private final Pieces<Batch> data;
    private final Design design;
    private final long units;
    private final Tools tools;
    private final Attempt attempt;

    /** A refit that gives only values has no use for residuals. */
    private final boolean needsResiduals;

    private final Map<Block, Equations.Sums> atRoot = new HashMap<>();
    private final Map<GroupEffect, Integer> absorbedCounts = new HashMap<>();
    private Design.@Nullable Review review;
    private boolean triedAllJacobians;

    private SolvedStack(
            Attempt attempt, Pieces<Batch> data, Design design, long units, Tools tools, boolean needsResiduals) {
        this.needsResiduals = needsResiduals;
        this.attempt = attempt;
        this.data = data;
        this.design = design;
        this.units = units;
        this.tools = tools;
    }

    /** Solves the blocks, and all that they depend on. One that fails is only a defect. */
    public static SolvedStack of(List<Block> blocks, Pieces<Batch> data, Design design, Tools tools, KnownSums known) {
        return new SolvedStack(
                Attempt.lenient(Stacks.closure(blocks), data, tools, known), data, design, design.units(), tools, true);
    }

    /** Solves the blocks of a simple random sample of units, or throws. */
    public static SolvedStack whole(List<Block> blocks, Pieces<Batch> data, long units, Tools tools) {
        return new SolvedStack(
                Attempt.whole(new StackEquations(blocks, data, tools), tools), data, () -> units, units, tools, true);
    }

    /** Returns what the first block that was not solved threw. */
    public Optional<Throwable> failure() {
        return attempt.failures().values().stream().map(Attempt.Failure::cause).findFirst();
    }

    @Override
    public List<Block> blocks() {
        return attempt.equations().blocks();
    }

    @Override
    public Solution solution() {
        return attempt.solution();
    }

    @Override
    public synchronized double[][] jacobian(Block block, Block by) {
        if (!triedAllJacobians) {
            triedAllJacobians = true;
            try {
                Equations.Sums all = jacobians(blocks());
                blocks().forEach(each -> atRoot.put(each, all));
            } catch (RuntimeException | Error failure) {
                // Each block is now summed alone, and the one at fault throws to those who ask for it.
                Faults.reason(failure, "");
            }
        }
        return Vectors.copy(atRoot.computeIfAbsent(block, alone -> jacobians(List.of(alone)))
                .jacobian(block, by));
    }

    @Override
    public long units() {
        return units;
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
    public boolean isSimpleTrial() {
        return design.isSimpleTrial();
    }

    @Override
    public Optional<String> outcomeColumn() {
        return design.outcomeColumn();
    }

    @Override
    public Optional<Solved> intentionToTreat() {
        return design.intentionToTreat(this);
    }

    @Override
    public boolean estimatesWeights(Block block) {
        return design.estimatesWeights(block);
    }

    @Override
    public Backend backend() {
        return tools.backend();
    }

    @Override
    public Settings settings() {
        return tools.settings();
    }

    @Override
    public synchronized int parameters(List<Block> blocks) {
        List<GroupEffect> all = effects(blocks());
        if (absorbedCounts.size() < all.size()) {
            double[] counts = fold(new AbsorbedCounts(all));
            for (int e = 0; e < counts.length; e++) {
                absorbedCounts.put(all.get(e), (int) counts[e]);
            }
        }
        return solution().size(blocks)
                + effects(blocks).stream()
                        .mapToInt(effect -> absorbedCounts.getOrDefault(effect, 0))
                        .sum();
    }

    @Override
    public Optional<String> defect(Block block) {
        return defect(Stacks.closure(List.of(block)));
    }

    @Override
    public Optional<String> obstacle(Estimand estimand) {
        List<Block> stack = estimand.stack();
        return defect(stack)
                .or(() -> undetermined(estimand, stack))
                .or(() -> notFinite(estimand))
                .or(() -> needsResiduals ? perfectFit(stack) : Optional.empty());
    }

    @Override
    public <R extends Serializable> R fold(Fold<Evaluation, R> fold) {
        return data.fold(tools.at(solution().parameters(), fold));
    }

    @Override
    public Fit resample(RandomGenerator random) {
        return refit(Resampling.copies(batches(), Resampling.draw(batches(), design, random)), units, false);
    }

    @Override
    public Fit resampleEstimates(RandomGenerator random) {
        int[] copies = Resampling.draw(batches(), design, random);
        List<String> weights = design.weightColumns();
        boolean byWeights = settings().shortcuts()
                && !weights.isEmpty()
                && blocks().stream()
                        .allMatch(block -> block.isProportionalTo(weights.get(0))
                                && weights.stream().skip(1).noneMatch(block::reads));
        return refit(
                byWeights ? Resampling.weighted(batches(), copies, weights) : Resampling.copies(batches(), copies),
                units,
                true);
    }

    @Override
    public Fit without(long unit) {
        return refit(Resampling.without(batches(), unit), units - 1, true);
    }

    @Override
    public <R> List<R> inParallel(String name, int count, IntFunction<R> task) {
        List<R> results = new ArrayList<>(count);
        tools.progress().update(name, 0, count);
        tools.workers().run(count, task, result -> {
            results.add(result);
            tools.progress().update(name, results.size(), count);
        });
        return results;
    }

    private List<Batch> batches() {
        return data.inMemory("--variance " + settings().variance());
    }

    private Fit refit(List<Batch> sample, long count, boolean lenient) {
        Tools serial = tools.singleThreaded();
        Pieces<Batch> pieces = LocalPieces.serial(design.reweighted(sample));
        Attempt again = Attempt.near(solution(), blocks(), pieces, serial)
                .orElseGet(() -> lenient
                        ? Attempt.lenient(blocks(), pieces, serial, KnownSums.none())
                        : Attempt.whole(new StackEquations(blocks(), pieces, serial), serial));
        return new SolvedStack(again, pieces, design, count, serial, !lenient);
    }

    private Equations.Sums jacobians(List<Block> blocks) {
        return attempt.equations().jacobians(solution().parameters(), blocks);
    }

    private synchronized Design.Review review() {
        if (review == null) {
            review = design.review(this);
        }
        return review;
    }

    private Optional<String> defect(List<Block> stack) {
        for (Block block : stack) {
            Attempt.Failure failure = attempt.failures().get(block);
            String reason = failure == null ? review().defects().get(block) : failure.reason();
            if (reason != null) {
                return Optional.of(reason);
            }
        }
        return Optional.empty();
    }

    private Optional<String> undetermined(Estimand estimand, List<Block> stack) {
        Parameters gradient = estimand.gradient(solution().parameters());
        for (Block block : stack) {
            for (int k = 0; k < block.parameters().size(); k++) {
                if (gradient.get(block, k) != 0 && solution().statuses(block).get(k) != Solution.Status.ESTIMATED) {
                    return Optional.of("the data do not determine "
                            + Names.quote(block.parameters().get(k)) + " in the " + Names.printable(block.name())
                            + " model");
                }
            }
        }
        return Optional.empty();
    }

    private Optional<String> perfectFit(List<Block> stack) {
        List<Block> ofOutcome = stack.stream()
                .filter(block -> block instanceof WeightedModel
                        && outcomeColumn().filter(block::reads).isPresent())
                .toList();
        return !ofOutcome.isEmpty() && review().perfect().containsAll(ofOutcome)
                ? Optional.of(PERFECT_FIT)
                : Optional.empty();
    }

    private Optional<String> notFinite(Estimand estimand) {
        Parameters theta = solution().parameters();
        if (estimand.denominators().stream()
                .anyMatch(divisor -> Rounding.swallows(divisor, theta, divisor.value(theta)))) {
            return Optional.of("it divides by a number that is 0 in these data");
        }
        return Double.isFinite(estimand.value(theta))
                ? Optional.empty()
                : Optional.of("it is not finite in these data");
    }

    private static List<GroupEffect> effects(List<Block> blocks) {
        return blocks.stream()
                .flatMap(block -> block.absorbed().stream())
                .distinct()
                .toList();
    }
}
