package org.cacekit.estimators.internal.variance;

import java.util.List;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.Uncertainty;
import org.cacekit.api.variance.VarianceMethod;

/** The jackknife where it matters for coverage, and the cheaper sandwich where the two agree. */
public final class Auto implements VarianceMethod {
    private static final int MOST_JACKKNIFE_UNITS = 500;

    @Override
    public String id() {
        return "auto";
    }

    @Override
    public String description() {
        return "jackknife up to " + MOST_JACKKNIFE_UNITS + " units, sandwich above";
    }

    @Override
    public InfluenceMethod choose(long units) {
        return units <= MOST_JACKKNIFE_UNITS ? new Jackknife() : Sandwich.ESTIMATED_WEIGHTS;
    }

    @Override
    public List<Uncertainty> assess(Fit fit, List<Estimand> estimands) {
        return choose(fit.units()).assess(fit, estimands);
    }
}
