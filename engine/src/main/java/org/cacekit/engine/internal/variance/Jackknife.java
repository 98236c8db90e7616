package org.cacekit.engine.internal.variance;

import java.util.List;
import java.util.Optional;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.Influence;
import org.cacekit.api.variance.InfluenceMethod;
import org.cacekit.api.variance.JointUncertainty;
import org.cacekit.api.variance.Uncertainty;

/** The sum of (L' (G - G_j)^-1 psi_j)^2: each unit is left out by one Newton step. It is CR3 for least squares. */
public final class Jackknife implements InfluenceMethod {
    @Override
    public String id() {
        return "jackknife";
    }

    @Override
    public String description() {
        return "leaves out one unit at a time, with degrees of freedom from their count";
    }

    @Override
    public String method(Settings settings) {
        return "Standard errors come from a one-step jackknife of the stacked estimating equations.";
    }

    @Override
    public List<Uncertainty> assess(Fit fit, List<Estimand> estimands) {
        return assessJointly(fit, estimands).each();
    }

    @Override
    public JointUncertainty assessJointly(Fit fit, List<Estimand> estimands) {
        PassResult found = JackknifePass.run(fit, estimands, List.of(), Optional.empty());
        return found.joint(
                estimands,
                estimand -> new Uncertainty.StandardError(
                        Math.sqrt(found.of(estimand).sumOfSquares()),
                        fit.units() - fit.designParameters(),
                        found.of(estimand).warnings()));
    }

    @Override
    public Influence influence(Fit fit, List<Estimand> estimands) {
        return new JackknifeInfluence(fit, estimands, estimand -> false);
    }

    @Override
    public boolean allowsAbsorbedEffects() {
        return true;
    }
}
