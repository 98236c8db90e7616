package org.cacekit.api.result;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * An F test that an effect is the same in all subgroups for which it is available.
 *
 * @param outcome the outcome's column
 * @param estimator the estimator's id
 * @param variance the variance method behind the test
 * @param statistic the Wald statistic, scaled as Hotelling's is to follow the F distribution
 * @param numeratorDf the number of subgroups compared, less one
 * @param denominatorDf the floor of {@code exactDf}
 * @param pValue the p-value
 * @param exactDf the smallest degrees of freedom among them, less one for each subgroup beyond two
 * @param arm the treated arm, where several are compared with one control; else null
 */
public record SubgroupTest(
        String outcome,
        String estimator,
        String variance,
        double statistic,
        int numeratorDf,
        long denominatorDf,
        double pValue,
        double exactDf,
        @Nullable String arm)
        implements Serializable {
    /** Describes a test with whole degrees of freedom, in a trial of two arms. */
    public SubgroupTest(
            String outcome,
            String estimator,
            String variance,
            double statistic,
            int numeratorDf,
            long denominatorDf,
            double pValue) {
        this(outcome, estimator, variance, statistic, numeratorDf, denominatorDf, pValue, (double) denominatorDf, null);
    }
}
