package org.cacekit.diagnostics.sensitivity;

import java.util.OptionalDouble;
import org.cacekit.api.OptionException;
import org.cacekit.api.variance.Uncertainty;
import org.cacekit.engine.Intervals;

/** One estimator as a function of the two deltas, in the outcome's units. It is immutable and needs no data. */
public final class Surface {
    /** How far from zero, in standard deviations of the outcome, a tipping point is sought. */
    public static final int REACH = 100;

    private final String estimator;
    private final Response response;
    private final double sd;
    private final double level;

    /**
     * What an analysis with these deltas gives.
     *
     * @param delta1 the assumed gap for the treated
     * @param delta0 the assumed gap for controls
     * @param estimate the estimate
     * @param stdError its standard error
     * @param pValue the two-sided p-value for a true value of 0
     * @param confLow the lower end of the interval
     * @param confHigh the upper end of the interval
     */
    public record Point(
            double delta1,
            double delta0,
            double estimate,
            double stdError,
            double pValue,
            double confLow,
            double confHigh) {}

    Surface(String estimator, Response response, double sd, double level) {
        this.estimator = estimator;
        this.response = response;
        this.sd = sd;
        this.level = level;
    }

    /** Returns the estimator's id. */
    public String estimator() {
        return estimator;
    }

    /**
     * Returns the estimate and its interval at any deltas.
     *
     * @throws OptionException if a delta is not finite, or so large that the result is not
     */
    public Point at(double delta1, double delta0) {
        return at(delta1, delta0, new Intervals(level));
    }

    /** Tells whether the estimate changes along a line. For {@code cace-t}, &delta;<sub>1</sub> changes nothing. */
    public boolean moves(Direction direction) {
        return Math.abs(slope(direction)) > Response.ROUNDING * sd;
    }

    /** Returns the position on a line at which the estimate is zero, if there is one within {@link #REACH}. */
    public OptionalDouble estimateTippingPoint(Direction direction) {
        double sds = -response.estimate().origin() / slope(direction);
        return moves(direction) && Math.abs(sds) <= REACH ? OptionalDouble.of(sds * sd) : OptionalDouble.empty();
    }

    /**
     * Returns the position closest to zero at which the interval's nearer end is zero, if there is one within {@link
     * #REACH}. The nearer end is the lower one if the estimate without deltas is positive, and else the upper one. If
     * that interval holds zero already, this is where it stops doing so.
     */
    public OptionalDouble intervalTippingPoint(Direction direction) {
        Intervals intervals = new Intervals(level);
        boolean positive = response.estimate().origin() > 0;
        return Roots.closestToZero(
                position -> {
                    Point point = at(direction.delta1(position), direction.delta0(position), intervals);
                    return positive ? point.confLow() : point.confHigh();
                },
                REACH * sd);
    }

    private double slope(Direction direction) {
        return response.estimate().change(direction.delta1(1), direction.delta0(1));
    }

    private Point at(double delta1, double delta0, Intervals intervals) {
        double estimate = response.estimate().at(delta1 / sd, delta0 / sd);
        Uncertainty uncertainty = response.spread().at(delta1 / sd, delta0 / sd);
        double stdError = Intervals.stdError(uncertainty);
        if (!Double.isFinite(estimate + stdError)) {
            throw new OptionException("delta1 = " + delta1 + " and delta0 = " + delta0
                    + " give no finite result. Use deltas of the outcome's size.");
        }
        Intervals.Test test = intervals.test(estimate, uncertainty);
        return new Point(delta1, delta0, estimate, stdError, test.pValue(), test.low(), test.high());
    }
}
