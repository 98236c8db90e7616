package org.cacekit.api.result;

import java.io.Serializable;

/**
 * An F test that an effect is the same in all subgroups for which it is available.
 *
 * @param outcome the outcome's column
 * @param estimator the estimator's id
 * @param variance the variance method behind the test
 * @param statistic the Wald statistic, scaled as Hotelling's is to follow the F distribution
 * @param numeratorDf the number of subgroups compared, less one
 * @param denominatorDf the smallest degrees of freedom among them, less one for each subgroup beyond two
 * @param pValue the p-value
 */
public record SubgroupTest(
        String outcome,
        String estimator,
        String variance,
        double statistic,
        int numeratorDf,
        long denominatorDf,
        double pValue)
        implements Serializable {}
