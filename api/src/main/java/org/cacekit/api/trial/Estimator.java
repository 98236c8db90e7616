package org.cacekit.api.trial;

import java.util.List;
import java.util.Set;
import org.cacekit.api.Component;
import org.cacekit.api.equations.Estimand;

/**
 * A rule that turns a trial into one number. It has no variance code: every variance method works from the blocks
 * behind its estimand.
 *
 * <pre>{@code
 * public Estimand define(Trial trial) {
 *     return trial.gap(id(), trial.treated().times(trial.receipt()).plus(trial.control().times(trial.e1())));
 * }
 * }</pre>
 */
public interface Estimator extends Component {
    /** What kind of number an estimator gives. */
    enum Kind {
        /** A treatment effect, listed under the estimates. */
        EFFECT,
        /** The share of people in the estimator's population, listed under the strata. */
        STRATUM_SHARE,
        /** The effect in one stratum, listed under the strata. */
        STRATUM_EFFECT,
        /** A difference of shares that is 0 if the models are right, listed under the strata. */
        CHECK
    }

    /**
     * Returns the estimate as a function of blocks.
     *
     * @throws UnavailableException if this trial cannot give it
     */
    Estimand define(Trial trial);

    /** Returns the kind of number. */
    default Kind kind() {
        return Kind.EFFECT;
    }

    /**
     * Returns the strata over which the number is an average or a share; empty if it is neither. Simulations take the
     * truth from it, and the estimator is unavailable in a trial where nobody can be in them.
     */
    default Set<Stratum> population() {
        return Set.of();
    }

    /** Returns what must hold, beyond random assignment, for the number to mean what it says: a sentence each. */
    default List<String> assumptions() {
        return List.of();
    }

    /** Returns the place in lists of results. Lower comes first, and ties go by id. Built-ins are below 1,000. */
    default int rank() {
        return 1000;
    }
}
