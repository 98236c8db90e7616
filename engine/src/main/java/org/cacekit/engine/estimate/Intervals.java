package org.cacekit.engine.estimate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.cacekit.api.result.Warning;
import org.cacekit.api.variance.Uncertainty;
import org.cacekit.api.variance.Uncertainty.Draws;
import org.cacekit.api.variance.Uncertainty.StandardError;
import org.jspecify.annotations.Nullable;

/** Two-sided tests and confidence intervals at one level. */
public final class Intervals {
    private final double tail;
    private final Map<Double, Double> criticalValues = new HashMap<>();

    public record Test(
            @Nullable Long df,
            @Nullable Double exactDf,
            double pValue,
            double low,
            double high,
            List<Warning> warnings) {}

    public Intervals(double level) {
        tail = (1 - level) / 2;
    }

    /** Returns the t value by which a standard error is multiplied to give half the interval. */
    public double criticalValue(double df) {
        return criticalValues.computeIfAbsent(df, key -> -student(key).inverseCumulativeProbability(tail));
    }

    public static double stdError(Uncertainty uncertainty) {
        return uncertainty instanceof Draws draws
                ? Math.sqrt(StatUtils.variance(values(draws)))
                : ((StandardError) uncertainty).stdError();
    }

    public Test test(double estimate, Uncertainty uncertainty) {
        return test(estimate, uncertainty, 0);
    }

    public Test test(double estimate, Uncertainty uncertainty, double nullValue) {
        return uncertainty instanceof Draws draws
                ? percentile(draws, nullValue)
                : tTest(estimate, (StandardError) uncertainty, nullValue);
    }

    private Test tTest(double estimate, StandardError error, double nullValue) {
        double margin = criticalValue(error.exactDf()) * error.stdError();
        double p = 2
                * student(error.exactDf()).cumulativeProbability(-Math.abs((estimate - nullValue) / error.stdError()));
        return new Test(error.df(), error.exactDf(), p, estimate - margin, estimate + margin, error.warnings());
    }

    /** The p-value inverts the interval: it is the level at which one end reaches the null value. */
    private Test percentile(Draws draws, double nullValue) {
        double[] values = values(draws);
        long beyond = Math.min(
                Arrays.stream(values).filter(v -> v <= nullValue).count(),
                Arrays.stream(values).filter(v -> v >= nullValue).count());
        double p = Math.min(1, 2.0 * (beyond + 1) / (values.length + 1));
        return new Test(
                null,
                null,
                p,
                StatUtils.percentile(values, 100 * tail),
                StatUtils.percentile(values, 100 * (1 - tail)),
                draws.warnings());
    }

    private static double[] values(Draws draws) {
        return draws.draws().stream().mapToDouble(Double::doubleValue).toArray();
    }

    private static TDistribution student(double df) {
        return new TDistribution(null, df, 1e-12);
    }
}
