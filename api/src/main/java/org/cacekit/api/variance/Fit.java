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
}
