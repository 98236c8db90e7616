package org.cacekit.verification.simulation;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** Measures from independent replications, with their Monte Carlo errors. Each is null for fewer than two values. */
final class Sampled {
    private Sampled() {}

    static @Nullable Measure mean(double[] values) {
        return values.length < 2
                ? null
                : new Measure(StatUtils.mean(values), Math.sqrt(StatUtils.variance(values) / values.length));
    }

    /** The error comes from the spread of the squared deviations, so it holds for the heavy tails of a ratio too. */
    static @Nullable Measure sd(double[] values) {
        double centre = StatUtils.mean(values);
        Measure square = mean(Arrays.stream(values)
                .map(value -> (value - centre) * (value - centre))
                .toArray());
        if (square == null) {
            return null;
        }
        double sd = Math.sqrt(StatUtils.variance(values));
        return new Measure(sd, sd == 0 ? 0 : square.mcError() / (2 * sd));
    }

    static @Nullable Measure share(long hits, int count) {
        double share = (double) hits / count;
        return count < 2 ? null : new Measure(share, Math.sqrt(share * (1 - share) / count));
    }
}
