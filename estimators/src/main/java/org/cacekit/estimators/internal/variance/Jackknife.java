package org.cacekit.estimators.internal.variance;

import java.util.ArrayList;
import java.util.List;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.result.Warning;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.Uncertainty;

/** The sum of (L' (G - G_j)^-1 psi_j)^2: each unit is left out by one Newton step. It is CR3 for least squares. */
public final class Jackknife implements InfluenceMethod {
    @Override
    public String id() {
        return "jackknife";
    }

    @Override
    public String description() {
        return "leaves out one unit at a time; holds its level with few clusters";
    }

    @Override
    public List<Uncertainty> assess(Fit fit, List<Estimand> estimands) {
        double[][] sums = fit.fold(new SumOfSquares(influence(fit, estimands), estimands.size()));
        List<Uncertainty> found = new ArrayList<>();
        for (int e = 0; e < estimands.size(); e++) {
            List<Warning> warnings = sums[SumOfSquares.UNIDENTIFIED][e] == 0
                    ? List.of()
                    : List.of(new Warning(
                            "jackknife-unidentified",
                            "the estimate depends on a coefficient that a single unit determines, so the jackknife"
                                    + " may understate its error. Merge rare levels or use fewer covariates."));
            found.add(new Uncertainty.StandardError(
                    Math.sqrt(sums[SumOfSquares.SQUARES][e]), df(fit, estimands.get(e)), warnings));
        }
        return found;
    }

    @Override
    public Influence influence(Fit fit, List<Estimand> estimands) {
        return new JackknifeInfluence(fit, estimands);
    }

    @Override
    public long df(Fit fit, Estimand estimand) {
        return fit.units() - fit.designParameters();
    }
}
