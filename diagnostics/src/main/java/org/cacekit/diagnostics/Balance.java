package org.cacekit.diagnostics;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How closely the other arm, weighted by its chance of receipt, resembles one arm's recipients in one covariate. Means
 * are on the user's scale and under the design weights.
 *
 * @param condition the arm of the recipients
 * @param term the covariate, or one level of it, such as {@code site=North}
 * @param inModel whether this arm's receipt model has the term
 * @param actual the recipients' mean
 * @param unweighted the other arm's mean
 * @param weighted the other arm's mean, weighted by this arm's receipt model
 * @param stdDiffBefore (actual &minus; unweighted) over the recipients' standard deviation; null if that is 0
 * @param stdDiff (actual &minus; weighted) over the same; null if that is 0
 * @param pValue for equal actual and weighted means, allowing for the fitted model; null without a standard error
 */
public record Balance(
        Condition condition,
        String term,
        boolean inModel,
        double actual,
        double unweighted,
        double weighted,
        @Nullable Double stdDiffBefore,
        @Nullable Double stdDiff,
        @Nullable Double pValue)
        implements Serializable {
    /** The size of a standardized difference above which it deserves a look. */
    public static final double NOTABLE = 0.10;

    /** The size of a standardized difference above which the groups are commonly held to differ. */
    public static final double LARGE = 0.25;

    private static final double ROUNDING = 1e-9;

    /** Tells whether the standardized difference after weighting is larger in size than a threshold, as it is if {@link #isUnmatched}. */
    public boolean exceeds(double threshold) {
        return stdDiff == null ? isUnmatched() : Math.abs(stdDiff) > threshold;
    }

    /**
     * Tells whether all the recipients have one value, and the weighted other arm does not. That is the worst imbalance there
     * is: in their standard deviations, it is infinite.
     */
    public boolean isUnmatched() {
        return stdDiff == null && Math.abs(actual - weighted) > ROUNDING * (Math.abs(actual) + Math.abs(unweighted));
    }
}
