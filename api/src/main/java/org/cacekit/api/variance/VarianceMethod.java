package org.cacekit.api.variance;

import java.util.List;
import org.cacekit.api.Component;
import org.cacekit.api.equations.Contributions;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.spec.Settings;

/** Says how uncertain estimates are, from their blocks alone. */
public interface VarianceMethod extends Component {
    /** Returns the uncertainty of each estimand, in order. Each is defined at the fit's solution. */
    List<Uncertainty> assess(Fit fit, List<Estimand> estimands);

    /** Returns the method that does the work for so many units: this one, unless it only chooses among others. */
    default VarianceMethod choose(long units) {
        return this;
    }

    /** Returns its sentence for the methods paragraph of a report. */
    default String method(Settings settings) {
        return "Standard errors come from the method " + id() + " (" + description() + ").";
    }

    /** Tells whether it refits the data, which it cannot do on Spark. */
    default boolean refits() {
        return false;
    }

    /**
     * Tells whether it is right where block effects are absorbed. Sums of scores, refits and {@link Fit#parameters} are.
     * Leaving out a unit by its Jacobian also takes {@link Contributions#absorptions}. A method that says no gets an
     * indicator for each block, as far as the limit on columns allows.
     */
    default boolean allowsAbsorbedEffects() {
        return false;
    }
}
