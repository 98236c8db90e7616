package org.cacekit.api.variance;

import java.util.List;
import org.cacekit.api.equations.Estimand;

/** A variance that is a sum over units, and so also gives covariances between estimands and between subgroups. */
public interface InfluenceMethod extends VarianceMethod {
    /** Returns values whose squares sum to each estimand's variance, times a factor that does not depend on the outcomes. */
    Influence influence(Fit fit, List<Estimand> estimands);

    /** Returns what {@link #assess} does, with the products of the influence values. The default takes a second pass. */
    default JointUncertainty assessJointly(Fit fit, List<Estimand> estimands) {
        return new JointUncertainty(
                assess(fit, estimands), influence(fit, estimands).products(fit, estimands.size()));
    }

    /** Tells whether it allows for the weights' being estimated, as the checks of the receipt models need. */
    default boolean allowsForWeights() {
        return true;
    }
}
