package org.cacekit.verification.simulation;

import java.util.OptionalDouble;
import org.cacekit.api.data.Table;
import org.cacekit.api.trial.Estimator;

/** One trial drawn from a {@link Scenario}, and what is true of its people. Immutable. */
public final class SimulatedTrial {
    private final Table table;
    private final Truth truth;

    SimulatedTrial(Table table, Truth truth) {
        this.table = table;
        this.truth = truth;
    }

    /**
     * Returns what an evaluator would see: numeric columns {@code t}, {@code r}, {@code y}, {@code x1}, {@code x2} and
     * so on, after {@code block}, {@code cluster}, {@code subgroup} and {@code weight} where the scenario has them. A
     * time is followed by {@code event}.
     */
    public Table table() {
        return table;
    }

    /**
     * Returns what an estimator aims at, by its kind and population: the mean effect among these people or their share,
     * with any survey weights, or 0 for a check. The clusters' random departures from the effect, whose mean is 0, are
     * left out. Empty if the estimator names no population, or is an effect on one that holds nobody.
     */
    public OptionalDouble truth(Estimator estimator) {
        return truth.of(estimator);
    }

    /**
     * Returns the mean outcome that an estimator's population can expect under control, so that its effect as a ratio
     * is 1 + {@link #truth} / this. Empty if it names no population, or one that holds nobody.
     */
    public OptionalDouble controlMean(Estimator estimator) {
        return truth.controlMean(estimator);
    }
}
