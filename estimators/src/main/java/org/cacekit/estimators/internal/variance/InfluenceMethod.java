package org.cacekit.estimators.internal.variance;

import java.util.List;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.VarianceMethod;

/** A variance that is a sum of squared influence values, which also give covariances between analyses. */
public interface InfluenceMethod extends VarianceMethod {
    Influence influence(Fit fit, List<Estimand> estimands);

    long df(Fit fit, Estimand estimand);
}
