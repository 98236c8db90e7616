package org.cacekit.diagnostics.sensitivity;

import java.util.List;
import org.cacekit.api.result.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * One estimator as a function of the odds ratio between receipt in the two arms, with both deltas at zero.
 *
 * @param estimator the estimator's id
 * @param points those of the odds ratios asked for at which it is available, in rising order
 * @param estimateTippingPoint where the estimate is its null value; null if it is on one side at all the points
 * @param intervalTippingPoint the same for the end of the interval that is nearer to that value in the baseline
 */
public record OddsRatioCurve(
        String estimator,
        List<Point> points,
        @Nullable Point estimateTippingPoint,
        @Nullable Point intervalTippingPoint) {
    /** The odds ratios that are tried unless others are given. Infinity is monotonicity. */
    public static final List<Double> DEFAULT_ODDS_RATIOS = List.of(0.25, 1.0, 3.0, 10.0, Double.POSITIVE_INFINITY);

    /** Keeps a copy of the list. */
    public OddsRatioCurve {
        points = List.copyOf(points);
    }

    /**
     * What an analysis with one odds ratio gives.
     *
     * @param oddsRatio the odds ratio, which may be infinite
     * @param estimate the estimate under it
     */
    public record Point(double oddsRatio, Estimate estimate) {
        /** Returns Yule's Y, (&radic;x &minus; 1) / (&radic;x + 1): 0 for independence and 1 for monotonicity. */
        public double colligation() {
            return 1 - 2 / (Math.sqrt(oddsRatio) + 1);
        }
    }
}
