package org.cacekit.estimators.internal.engine;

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

/** Two-sided tests of zero and confidence intervals at one level. */
public final class Intervals {
    private final double tail;
    private final Map<Long, Double> criticalValues = new HashMap<>();

    public record Test(@Nullable Long df, double pValue, double low, double high, List<Warning> warnings) {}

    public Intervals(double level) {
        tail = (1 - level) / 2;
    }

    /** Returns the t value by which a standard error is multiplied to give half the interval. */
    public double criticalValue(long df) {
        return criticalValues.computeIfAbsent(df, key -> -student(key).inverseCumulativeProbability(tail));
    }

    public static double stdError(Uncertainty uncertainty) {
        return uncertainty instanceof Draws draws
                ? Math.sqrt(StatUtils.variance(values(draws)))
                : ((StandardError) uncertainty).stdError();
    }

    public Test test(double estimate, Uncertainty uncertainty) {
        return uncertainty instanceof Draws draws ? percentile(draws) : tTest(estimate, (StandardError) uncertainty);
    }

    private Test tTest(double estimate, StandardError error) {
        double margin = criticalValue(error.df()) * error.stdError();
        double p = 2 * student(error.df()).cumulativeProbability(-Math.abs(estimate / error.stdError()));
        return new Test(error.df(), p, estimate - margin, estimate + margin, error.warnings());
    }

    /** The p-value inverts the interval: it is the level at which one end reaches zero. */
    private Test percentile(Draws draws) {
        double[] values = values(draws);
        long beyond = Math.min(
                Arrays.stream(values).filter(v -> v <= 0).count(),
                Arrays.stream(values).filter(v -> v >= 0).count());
        double p = Math.min(1, 2.0 * (beyond + 1) / (values.length + 1));
        return new Test(
                null,
                p,
                StatUtils.percentile(values, 100 * tail),
                StatUtils.percentile(values, 100 * (1 - tail)),
                draws.warnings());
    }

    private static double[] values(Draws draws) {
        return draws.draws().stream().mapToDouble(Double::doubleValue).toArray();
    }

    private static TDistribution student(long df) {
        return new TDistribution(null, (double) df, 1e-12);
    }
}
