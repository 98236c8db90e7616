package org.cacekit.engine.internal.variance;

import java.util.List;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.InfluenceMethod;
import org.cacekit.api.variance.Uncertainty;
import org.cacekit.api.variance.VarianceMethod;

/** The default: the adjusted jackknife, by a shortcut where that provably moves no interval's width by 1%. */
public final class Auto implements VarianceMethod {
    @Override
    public String id() {
        return "auto";
    }

    @Override
    public String description() {
        return "the adjusted jackknife, by a shortcut where that moves no interval's width by 1%";
    }

    @Override
    public InfluenceMethod choose(long units) {
        return AdjustedJackknife.WITH_SHORTCUT;
    }

    @Override
    public List<Uncertainty> assess(Fit fit, List<Estimand> estimands) {
        return choose(fit.units()).assess(fit, estimands);
    }

    @Override
    public boolean allowsAbsorbedEffects() {
        return true;
    }
}
