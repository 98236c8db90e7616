package org.cacekit.api.trial;

import java.util.List;
import java.util.Optional;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Quantity;

/**
 * The vocabulary in which estimators are written. Means and regressions apply the design weight themselves, and two
 * requests for the same one share a block, whatever their names. cacekit implements this interface, and later releases
 * may add to it.
 */
public interface Trial {
    /** Returns T: 1 in the treatment arm and 0 in the control arm. */
    Quantity treated();

    /** Returns 1 &minus; T. */
    Quantity control();

    /** Returns r: 1 for those who received the service. */
    Quantity receipt();

    /** Returns y, in the user's units. */
    Quantity outcome();

    /** Returns d, from survey weights, equal cluster weights and blocks. A block of your own must multiply by it. */
    Quantity designWeight();

    /** Returns everyone's fitted probability of receipt under treatment. */
    Quantity e1();

    /** Returns everyone's fitted probability of receipt under control. */
    Quantity e0();

    /** Returns the probability of receipt in the arm that a person is not in: e0 if treated, and e1 if not. */
    Quantity other();

    /**
     * Returns y + &delta;(1 &minus; other) where {@code where} is 1 and y elsewhere, with the sensitivity parameter
     * &delta;<sub>1</sub> for the treated and &delta;<sub>0</sub> for controls. It is the outcome to use for people
     * whose weight is a fitted probability.
     */
    Quantity shiftedOutcome(Quantity where);

    /** Returns the outcome model's columns: block effects and covariates, without an intercept. */
    List<Regressor> covariates();

    /** Tells whether either receipt model has a covariate. */
    boolean hasReceiptCovariates();

    /** Says why nobody can be in a stratum, if receipt is constant in an arm in a way that rules it out. */
    Optional<String> whyEmpty(Stratum stratum);

    /** Returns the treatment-control gap in a least-squares fit of y on (T, 1 &minus; T, X) with these weights. */
    default Estimand gap(String name, Quantity weight) {
        return gap(name, weight, outcome());
    }

    /** Returns the same gap for another outcome. */
    Estimand gap(String name, Quantity weight, Quantity outcome);

    /** Returns the weighted mean of a value. */
    Estimand mean(String name, Quantity weight, Quantity value);

    /** Returns everyone's fitted value from a least-squares fit of an outcome on (1, X) with these weights. */
    Quantity prediction(String name, Quantity weight, Quantity outcome);
}
