package org.cacekit.api.result;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One estimate with its uncertainty. Every number is finite.
 *
 * @param estimator the estimator's id
 * @param description a few words on whom or what it describes
 * @param estimate the estimate, in the outcome's units, or a share
 * @param stdError its standard error by the analysis's variance method, always positive
 * @param df the degrees of freedom of the t distribution; null for the bootstrap
 * @param statistic the estimate over its standard error
 * @param pValue the two-sided p-value for a true value of 0
 * @param confLow the lower end of the interval
 * @param confHigh the upper end of the interval
 * @param sandwichStdError the paper's standard error with the weights estimated
 * @param knownWeightsStdError the paper's standard error with the weights taken as known
 * @param adjustedPValue the Benjamini-Hochberg p-value across outcomes; null with one outcome
 */
public record Estimate(
        String estimator,
        String description,
        double estimate,
        double stdError,
        @Nullable Long df,
        double statistic,
        double pValue,
        double confLow,
        double confHigh,
        @Nullable Double sandwichStdError,
        @Nullable Double knownWeightsStdError,
        @Nullable Double adjustedPValue)
        implements Serializable {}
