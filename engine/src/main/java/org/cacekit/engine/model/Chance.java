package org.cacekit.engine.model;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.LinearIndex;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.variance.Fit;

/**
 * A fitted chance of receipt, or of response, in one arm.
 *
 * @param event {@code receipt} or {@code response}
 * @param regressors the columns that the model was given, the intercept first
 * @param weight the weight of the people on whom it is fitted, and 0 for others
 * @param happened 1 for those to whom the event happened
 * @param probability everyone's fitted chance
 */
public record Chance(
        String name, String event, List<Regressor> regressors, Quantity weight, Quantity happened, Quantity probability)
        implements Serializable {
    /** Returns the blocks whose parameters the chance reads. */
    public List<Block> blocks() {
        return Stacks.behind(probability);
    }

    /** Returns the index of the regressors, if the model has one, and so a coefficient for each. */
    public Optional<LinearIndex> index() {
        List<String> columns = regressors.stream().map(Regressor::column).toList();
        return probability.indices().stream()
                .filter(index -> index.columns().equals(columns))
                .findFirst();
    }

    public Quantity weightedResidual() {
        return weight.times(happened.minus(probability));
    }

    /** Says why a fit has no use of this model, if it has none. */
    public Optional<String> defect(Fit fit) {
        return blocks().stream().flatMap(block -> fit.defect(block).stream()).findFirst();
    }
}
