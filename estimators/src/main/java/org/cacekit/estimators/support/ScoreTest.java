package org.cacekit.estimators.support;

import java.util.Optional;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.trial.Trial;
import org.cacekit.api.variance.Fit;

/**
 * The score test for terms that a receipt model omits. With u = d (r - e), unit j's score for a term q is
 *
 * <pre>U_j = (sum of u q in j) + (slope of the whole sum of u q in θ) G^-1 ψ_j</pre>
 *
 * The second part allows for the fit of any model. For a logit it turns q into its residual from least squares on the
 * model's columns, with weights d e (1 - e). The statistic is the largest |Σ U_j| / sqrt(Σ U_j^2).
 *
 * @param term the square or product with that score
 * @param tried how many terms were tried
 */
public record ScoreTest(String term, double statistic, double pValue, int tried) {
    /** Returns the test of an arm's model on all units, unless no term is left to try. The fit must hold the model. */
    public static Optional<ScoreTest> of(Trial trial, boolean treatmentArm, Fit fit) {
        return below(Double.POSITIVE_INFINITY, trial, treatmentArm, fit, UnitSample.ALL);
    }

    /** Returns the test on some units if its p-value is below a level. Most that are not below it are soon settled. */
    public static Optional<ScoreTest> below(
            double level, Trial trial, boolean treatmentArm, Fit fit, UnitSample sample) {
        Quantity weight = trial.designWeight().times(treatmentArm ? trial.treated() : trial.control());
        Quantity e = trial.fittedReceipt(treatmentArm);
        Quantity u = weight.times(trial.receipt().minus(e));
        // An absorbed effect needs all of its group.
        UnitSample units = u.effects().isEmpty() ? sample : UnitSample.ALL;
        Products terms = Products.beyond(trial.baselineReceiptCovariates(treatmentArm), weight, e, fit, units)
                .in(trial.receiptCovariates(treatmentArm));
        if (terms.size() == 0) {
            return Optional.empty();
        }
        return SignFlips.below(level, TermScores.of(u, terms, fit, units), terms.size(), fit, units)
                .map(largest -> new ScoreTest(
                        terms.pairs().get(largest.position()).label(),
                        largest.statistic(),
                        largest.pValue(),
                        terms.size()));
    }
}
