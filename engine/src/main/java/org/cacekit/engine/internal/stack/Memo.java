package org.cacekit.engine.internal.stack;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.trial.WeightedModel;
import org.cacekit.common.Indicators;
import org.jspecify.annotations.Nullable;

/**
 * Sums that have been made of one set of people, so that no fit makes them again. Those that do not read the outcome hold
 * for every outcome of the same people: a second solve of a logit then retraces its steps without a pass.
 */
public final class Memo {
    private final @Nullable String outcome;
    private final Map<Key, double[][]> sums = new HashMap<>();

    /** Near the roots of the blocks that are not linear, where a sample of the data gave that. */
    final Map<Block, double[]> starts = new HashMap<>();

    /** A Jacobian by some block, or the score if that is null, at the values on which it depends. */
    private record Key(Block block, @Nullable Block by, List<Double> point) {}

    /** Takes the column that may change between the fits that share this, if any may. */
    public Memo(@Nullable String outcome) {
        this.outcome = outcome;
    }

    synchronized Optional<double[][]> get(Block block, @Nullable Block by, Parameters theta) {
        Key key = key(block, by, theta);
        return Optional.ofNullable(key).map(sums::get);
    }

    synchronized void put(Block block, @Nullable Block by, Parameters theta, double[][] sum) {
        Key key = key(block, by, theta);
        if (key != null) {
            sums.put(key, sum);
        }
    }

    boolean holdsForAnyOutcome(Block block) {
        return outcome == null || !block.reads(outcome);
    }

    private @Nullable Key key(Block block, @Nullable Block by, Parameters theta) {
        List<Block> inputs = inputs(block, by);
        if (inputs == null) {
            return null;
        }
        List<Double> point = new ArrayList<>();
        for (Block input : inputs) {
            for (double value : theta.of(input)) {
                point.add(value);
            }
        }
        return new Key(block, by, point);
    }

    /** Returns the blocks on whose values a sum depends, or null if it depends on the outcome too. */
    private @Nullable List<Block> inputs(Block block, @Nullable Block by) {
        if (block.isLinear() && block.equals(by)) {
            if (block instanceof WeightedModel model && (outcome == null || hasFixedWeights(model, outcome))) {
                return Stacks.behind(model.weight());
            }
            return holdsForAnyOutcome(block) ? block.dependencies() : null;
        }
        return holdsForAnyOutcome(block) ? Stacks.inputs(block) : null;
    }

    private static boolean hasFixedWeights(WeightedModel model, String outcome) {
        return !model.weight().reads(outcome)
                && Stream.concat(
                                model.weight().indices().stream().flatMap(index -> index.columns().stream()),
                                model.regressors().stream().map(Regressor::column))
                        .noneMatch(name -> Indicators.restsOn(name, outcome));
    }
}
