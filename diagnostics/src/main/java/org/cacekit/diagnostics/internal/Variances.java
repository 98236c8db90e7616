package org.cacekit.diagnostics.internal;

import org.cacekit.estimators.internal.engine.Tools;
import org.cacekit.estimators.internal.trial.Study;
import org.cacekit.estimators.internal.variance.Auto;
import org.cacekit.estimators.internal.variance.InfluenceMethod;
import org.cacekit.estimators.internal.variance.Sandwich;

/** Chooses the variance method of the diagnostics. */
public final class Variances {
    private Variances() {}

    /**
     * Returns the jackknife or the sandwich if it was asked for, and else what {@code auto} takes. The others either
     * ignore that the receipt models are fitted, do not cover means, or give no covariances.
     */
    public static InfluenceMethod of(Study study, Tools tools) {
        long units = study.sample().units();
        return tools.variance().choose(units) instanceof InfluenceMethod method && method != Sandwich.KNOWN_WEIGHTS
                ? method
                : new Auto().choose(units);
    }
}
