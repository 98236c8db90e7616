package org.cacekit.engine.internal.stack;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.common.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Sums that have been made of one set of people, so that no fit makes them again. It relies on three declarations of a
 * block: its dependencies, whether it is linear, and whether it reads the outcome. Arrays are copied in and out.
 */
public final class KnownSums {
    private final Predicate<Key> keeps;
    private final Map<Key, double[][]> sums = new ConcurrentHashMap<>();

    /** A Jacobian by some block, or the score if that is null, at the values on which it depends. */
    record Key(Block block, @Nullable Block by, List<Double> point) {
        static Key of(Block block, @Nullable Block by, Parameters theta) {
            List<Double> point = new ArrayList<>();
            for (Block input : isConstant(block, by) ? block.dependencies() : Stacks.inputs(block)) {
                for (double value : theta.of(input)) {
                    point.add(value);
                }
            }
            return new Key(block, by, point);
        }

        /** A linear block's own Jacobian does not move with its own parameters. */
        static boolean isConstant(Block block, @Nullable Block by) {
            return block.equals(by) && block.isLinear();
        }
    }

    private KnownSums(Predicate<Key> keeps) {
        this.keeps = keeps;
    }

    /** Returns a store that keeps nothing. */
    public static KnownSums none() {
        return new KnownSums(key -> false);
    }

    /** Returns a store for all outcomes of the same people. A second solve of a logit then retraces its steps without a pass. */
    public static KnownSums forAnyOutcome() {
        return new KnownSums(key -> !key.block.reads(TrialColumns.OUTCOME));
    }

    /** Returns a store for one solve, which meets only a linear block's own Jacobian again. */
    static KnownSums forOneSolve() {
        return new KnownSums(key -> Key.isConstant(key.block, key.by));
    }

    Optional<double[][]> get(Key key) {
        return Optional.ofNullable(sums.get(key)).map(Vectors::copy);
    }

    void offer(Key key, double[][] sum) {
        if (keeps.test(key)) {
            sums.put(key, Vectors.copy(sum));
        }
    }
}
