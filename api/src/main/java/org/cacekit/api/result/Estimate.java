package org.cacekit.api.result;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import org.cacekit.api.spec.Scale;
import org.jspecify.annotations.Nullable;

/**
 * One estimate with its uncertainty. Every number is finite.
 *
 * @param estimator the estimator's id
 * @param description a few words on whom or what it describes
 * @param estimate the estimate: in the outcome's units, a share, or a ratio
 * @param stdError its standard error by the analysis's variance method; for a ratio, that of its logarithm. It is positive,
 *     but for a bound with the caveat {@code constant-bound}, which has no degrees of freedom and a p-value of 1
 * @param df the floor of {@code exactDf}, and at least 1; null for the bootstrap
 * @param statistic the distance from the null value, in standard errors
 * @param pValue the two-sided p-value for the null value
 * @param confLow the lower end of the interval
 * @param confHigh the upper end of the interval
 * @param sandwichStdError the paper's standard error with the weights estimated
 * @param knownWeightsStdError the paper's standard error with the weights taken as known
 * @param adjustedPValue the Benjamini-Hochberg p-value across outcomes; null with one outcome
 * @param exactDf the degrees of freedom of the t distribution, which need not be whole; null for the bootstrap
 * @param controlMean the mean outcome of controls under the estimator's weights; null unless it is a weighted gap
 * @param scale whether the estimate and its interval are a difference or a ratio
 * @param nullValue the value that the p-value tests: usually 0 for a difference, and 1 for a ratio
 * @param people the number of people behind it, which for the ITT may exceed the sample's; 0 if it is not known
 * @param caveats the codes of the warnings that cast doubt on it
 * @param shortcut whether the {@code auto} variance took a shortcut
 * @param role whether it is a main effect or a bound
 * @param label the name under which tables show it
 * @param effectSize the estimate over the controls' standard deviation; null unless it is a difference in the outcome
 * @param missingInformation the share of its variance that is due to imputed values; null without imputation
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
        @Nullable Double adjustedPValue,
        @Nullable Double exactDf,
        @Nullable Double controlMean,
        Scale scale,
        double nullValue,
        long people,
        List<String> caveats,
        boolean shortcut,
        Role role,
        String label,
        @Nullable Double effectSize,
        @Nullable Double missingInformation)
        implements Serializable {
    /** Keeps a copy of the caveats. */
    public Estimate {
        caveats = List.copyOf(caveats);
    }

    /** Describes an estimate with no count of its own, no caveat and no shortcut. A built-in id has its usual role and label. */
    public Estimate(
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
            @Nullable Double adjustedPValue,
            @Nullable Double exactDf,
            @Nullable Double controlMean,
            Scale scale,
            double nullValue) {
        this(
                estimator,
                description,
                estimate,
                stdError,
                df,
                statistic,
                pValue,
                confLow,
                confHigh,
                sandwichStdError,
                knownWeightsStdError,
                adjustedPValue,
                exactDf,
                controlMean,
                scale,
                nullValue,
                0,
                List.of(),
                false,
                Role.implied(estimator),
                List.of("itt", "cace-t", "cace-tc").contains(estimator)
                        ? estimator.toUpperCase(Locale.ROOT)
                        : estimator,
                null,
                null);
    }

    /** Describes a difference with whole degrees of freedom and no control mean. */
    public Estimate(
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
            @Nullable Double adjustedPValue) {
        this(
                estimator,
                description,
                estimate,
                stdError,
                df,
                statistic,
                pValue,
                confLow,
                confHigh,
                sandwichStdError,
                knownWeightsStdError,
                adjustedPValue,
                df == null ? null : df.doubleValue(),
                null,
                Scale.DIFFERENCE,
                0);
    }

    /** Returns this estimate with a p-value that is adjusted for a family of tests. */
    public Estimate withAdjustedPValue(double adjusted) {
        return with(adjusted, caveats);
    }

    Estimate withoutAdjustedPValue() {
        return with(null, caveats);
    }

    /** Returns this estimate with the codes of the warnings that cast doubt on it. */
    public Estimate withCaveats(List<String> codes) {
        return with(adjustedPValue, codes);
    }

    private Estimate with(@Nullable Double adjusted, List<String> codes) {
        return new Estimate(
                estimator,
                description,
                estimate,
                stdError,
                df,
                statistic,
                pValue,
                confLow,
                confHigh,
                sandwichStdError,
                knownWeightsStdError,
                adjusted,
                exactDf,
                controlMean,
                scale,
                nullValue,
                people,
                codes,
                shortcut,
                role,
                label,
                effectSize,
                missingInformation);
    }
}
