package org.cacekit.api.trial;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cacekit.api.Component;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.result.Role;
import org.cacekit.api.spec.Scale;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;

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

    /** Returns the name under which tables show it. */
    default String label() {
        return id();
    }

    /** Says whether it is a main effect or a bound, which decides where tables and plots put it. */
    default Role role() {
        return Role.OTHER;
    }

    /** Tells whether it needs to know who was served, or how much. One that does not keeps the people who lack only that. */
    default boolean readsReceipt() {
        return true;
    }

    /** Returns its sentence for the methods paragraph of a report, if it has one. */
    default Optional<String> method(Settings settings) {
        return Optional.empty();
    }

    /** Tells whether it runs only when {@code --estimators} names it. */
    default boolean isOnRequest() {
        return false;
    }

    /** Tells whether it runs in an analysis that names no estimators. One that is on request may, where an option calls for it. */
    default boolean runsByDefault(Specification specification) {
        return !isOnRequest();
    }

    /**
     * Returns the terms that it reads beside the models'. Their columns are read and checked as covariates are, gaps
     * included, and {@link Trial#regressors} gives them.
     */
    default List<Term> terms(Settings settings) {
        return List.of();
    }

    /**
     * Returns the numeric columns that it reads as part of the outcome, such as an indicator of the event that ended a
     * time. They are never filled: someone who lacks one lacks the outcome, for every estimator of the analysis.
     * {@link Trial#furtherOutcome} gives them.
     */
    default List<String> furtherOutcomes(Settings settings) {
        return List.of();
    }

    /**
     * Returns the scale of the number that it defines when effects are wanted on some scale. For a ratio, inference is on
     * the logarithm. Where ratios are wanted, an estimator that gives none is unavailable.
     */
    default Scale scale(Scale wanted) {
        return Scale.DIFFERENCE;
    }

    /** Returns the value that its p-value tests, on its own scale. */
    default double nullValue(Scale scale) {
        return scale == Scale.RATIO ? 1 : 0;
    }
}
