package org.cacekit.engine.impute;

import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.cacekit.api.variance.Uncertainty;

/**
 * Rubin's rules for one number in M completed data sets, with the degrees of freedom of Barnard and Rubin (1999).
 *
 * @param estimate the mean of the estimates
 * @param between (1 + 1/M) B, where B is the variance of the estimates
 * @param variance V = W + (1 + 1/M) B, where W is the mean squared standard error
 */
public record Rubin(double estimate, double between, double variance, double df) {
    /** What stands for the degrees of freedom of a variance that has none, as the bootstrap has not. */
    public static final double LARGE_DF = 1e6;

    /** Pools each set's estimate, standard error and degrees of freedom. */
    public static Rubin of(double[] estimates, double[] stdErrors, double[] dfs) {
        int m = estimates.length;
        double between = (1 + 1.0 / m) * StatUtils.variance(estimates);
        double variance = StatUtils.sumSq(stdErrors) / m + between;
        return new Rubin(
                StatUtils.mean(estimates), between, variance, df(between / variance, m - 1, StatUtils.mean(dfs)));
    }

    /** 1 / df = lost^2 / (M - 1) + (K + 3) / (K (K + 1) (1 - lost)), where a complete data set has K. */
    public static double df(double lost, int betweenDf, double k) {
        return 1 / (lost * lost / betweenDf + (k + 3) / (k * (k + 1) * (1 - lost)));
    }

    /** Returns the share of missing information. */
    public double lost() {
        return between / variance;
    }

    public Uncertainty.StandardError uncertainty() {
        return Uncertainty.StandardError.of(Math.sqrt(variance), df, List.of());
    }
}
