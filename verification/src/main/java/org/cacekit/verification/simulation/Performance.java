package org.cacekit.verification.simulation;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How one estimator fared. The measures rest on the replications that gave an estimate, and are null if fewer than two did.
 *
 * @param estimator the estimator's id
 * @param covariates whether the outcome model had covariates
 * @param truth the mean over all replications of {@link SimulatedTrial#truth}, or the ratio that it implies; null if that is unknown
 * @param mean the mean estimate
 * @param sd the standard deviation of the estimates, or of the logarithms of ratios, which is the true standard error
 * @param meanSe the mean standard error by the chosen variance method
 * @param meanSandwichSe the mean of the paper's standard error with the weights estimated
 * @param meanKnownWeightsSe the mean of the paper's standard error with the weights taken as known
 * @param coverage the share of intervals that hold the truth; null if that is unknown
 * @param power the share of intervals that exclude the null value
 * @param failures the number of replications that gave no estimate
 * @param firstFailure the reason for the first of them, or null
 * @param equalEffects the test of equal effects across subgroups; null without subgroups, and for strata
 * @param caveats how often the estimate was doubted; null if that was not measured
 */
public record Performance(
        String estimator,
        boolean covariates,
        @Nullable Double truth,
        @Nullable Measure mean,
        @Nullable Measure sd,
        @Nullable Measure meanSe,
        @Nullable Measure meanSandwichSe,
        @Nullable Measure meanKnownWeightsSe,
        @Nullable Measure coverage,
        @Nullable Measure power,
        int failures,
        @Nullable String firstFailure,
        @Nullable EqualEffects equalEffects,
        @Nullable CaveatRates caveats) {

    /** Describes a performance in which caveats were not counted. */
    public Performance(
            String estimator,
            boolean covariates,
            @Nullable Double truth,
            @Nullable Measure mean,
            @Nullable Measure sd,
            @Nullable Measure meanSe,
            @Nullable Measure meanSandwichSe,
            @Nullable Measure meanKnownWeightsSe,
            @Nullable Measure coverage,
            @Nullable Measure power,
            int failures,
            @Nullable String firstFailure,
            @Nullable EqualEffects equalEffects) {
        this(
                estimator,
                covariates,
                truth,
                mean,
                sd,
                meanSe,
                meanSandwichSe,
                meanKnownWeightsSe,
                coverage,
                power,
                failures,
                firstFailure,
                equalEffects,
                null);
    }

    /**
     * How the test of equal effects fared.
     *
     * @param rejection the share of tests that reject at one less the confidence level: the test's level if the effects
     *     are equal, and its power if not
     * @param failures the number of replications that gave no test
     */
    public record EqualEffects(@Nullable Measure rejection, int failures) {}

    /**
     * How often caveats were raised, as shares of all replications.
     *
     * @param doubted those in which this estimate carries a caveat
     * @param anyDoubted those in which any estimate of the same analysis does
     * @param byCode those in which this estimate carries each code, in alphabetical order; a code never raised is absent
     */
    public record CaveatRates(Measure doubted, Measure anyDoubted, Map<String, Measure> byCode) {
        /** Keeps a copy of the rates. */
        public CaveatRates {
            byCode = Collections.unmodifiableMap(new TreeMap<>(byCode));
        }
    }
}
