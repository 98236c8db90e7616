package org.cacekit.api.variance;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.cacekit.api.ComputationException;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.solver.Solution;
import org.cacekit.api.spec.Settings;

/** A solved stack with its data. cacekit implements this interface, and later releases may add to it. */
public interface Fit {
    /** Returns the blocks, each after all that it depends on. */
    List<Block> blocks();

    /** Returns the root. */
    Solution solution();

    /** Returns G at the root, for a block's equations and the parameters of itself or of a dependency. */
    double[][] jacobian(Block block, Block by);

    /** Returns m, the number of independent units. */
    long units();

    /** Returns the number of means that the design itself fixes: in a trial, the two arms and any block effects. */
    int designParameters();

    /** Tells whether units were randomized within blocks. */
    boolean isBlocked();

    /** Returns the backend in use. */
    Backend backend();

    /** Returns the settings in use. */
    Settings settings();

    /** Says why an estimand has no value in this fit, if it has none. */
    Optional<String> obstacle(Estimand estimand);

    /** Makes one pass over the data at the root. */
    <R extends Serializable> R fold(Fold<Evaluation, R> fold);

    /**
     * Draws units with replacement as the design drew them, and solves the stack again on the calling thread.
     *
     * @throws ComputationException if that fit does not converge
     */
    Fit resample(RandomGenerator random);

    /** Runs numbered tasks on the fit's threads, reports their progress under a name, and returns results in order. */
    <R> List<R> inParallel(String name, int count, IntFunction<R> task);

    /**
     * Does what {@link #resample} does, for the estimates alone: a unit that is drawn twice may count as one with twice the
     * weight, and a block that cannot be solved is only an {@link #obstacle}.
     */
    default Fit resampleEstimates(RandomGenerator random) {
        return resample(random);
    }

    /**
     * Solves the stack again without one unit, on the calling thread. Units are numbered from 0 in the order in which
     * {@link #fold} meets them. A block that cannot be solved is an {@link #obstacle}.
     */
    default Fit without(long unit) {
        throw new UnsupportedOperationException("Only the fits that cacekit makes have this.");
    }

    /** Says why no estimate may rest on a block: it or a dependency was not solved, or rests on too little. */
    default Optional<String> defect(Block block) {
        return Optional.empty();
    }

    /** Tells whether a block is a model for weights, by its own word or because it is the trial's receipt model. */
    default boolean estimatesWeights(Block block) {
        return block.estimatesWeights();
    }

    /** Returns the p of some blocks: their parameters that were not dropped, absorbed effects included. */
    default int parameters(List<Block> blocks) {
        return solution().size(blocks);
    }

    /** Tells whether this is a trial whose units were assigned with one chance, and with no attrition weights. */
    default boolean isSimpleTrial() {
        return !isBlocked();
    }

    /** Returns the column of a trial's outcome; empty outside a trial. */
    default Optional<String> outcomeColumn() {
        return Optional.empty();
    }

    /** Returns a trial's intention-to-treat effect, in this fit if it has that and else in one of its own. */
    default Optional<Solved> intentionToTreat() {
        return Optional.empty();
    }

    /**
     * An estimand with a fit that holds its stack.
     *
     * @param fit the fit
     * @param estimand the estimand
     */
    record Solved(Fit fit, Estimand estimand) {}
}
