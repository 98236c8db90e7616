package org.cacekit.api.trial;

import java.util.Map;
import java.util.Optional;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Sample;
import org.cacekit.api.variance.Fit;

/** One analysis, as a {@link Check} sees it. cacekit implements this interface, and later releases may add to it. */
public interface Evidence {
    /** Returns the trial in which the estimators were defined. */
    Trial trial();

    /** Returns who was analysed. */
    Sample sample();

    /** Returns the fit that holds the reported estimands and those that the checks asked for. */
    Fit fit();

    /** Returns the estimands of the estimates that are reported, by their estimators' ids and in their order. */
    Map<String, Estimand> reported();

    /**
     * Returns the kind of a reported estimate.
     *
     * @throws java.util.NoSuchElementException if none has this id
     */
    Estimator.Kind kind(String id);

    /**
     * Returns any estimand's value and its test against 0, or nothing if these data cannot give them. The variance is
     * the analysis's where that is a sum over units which allows for the weights, and else {@code auto}.
     */
    Optional<Estimate> estimate(Estimand estimand);
}
