package org.cacekit.diagnostics.sensitivity;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.cacekit.api.OptionException;
import org.cacekit.api.spec.Scale;
import org.cacekit.api.variance.Uncertainty;
import org.cacekit.engine.estimate.Intervals;

/** One estimator as a function of the two deltas, in the outcome's units. It is immutable and needs no data. */
public final class Surface {
    /** How far from zero, in standard deviations of the outcome, a tipping point is sought. */
    public static final int REACH = 100;

    private final String estimator;
    private final Response response;
    private final double sd;
    private final double level;
    private final double nullValue;

    /**
     * What an analysis with these deltas gives.
     *
     * @param delta1 the assumed gap for the treated
     * @param delta0 the assumed gap for controls
     * @param estimate the estimate
     * @param stdError its standard error; for a ratio, that of its logarithm
     * @param pValue the two-sided p-value for the null value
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

    Surface(String estimator, Response response, double sd, double level, double nullValue) {
        this.estimator = estimator;
        this.response = response;
        this.sd = sd;
        this.level = level;
        this.nullValue = nullValue;
    }

    /** Returns the estimator's id. */
    public String estimator() {
        return estimator;
    }

    /** Returns whether its estimates and intervals are differences or ratios. */
    public Scale scale() {
        return response.estimate().scale();
    }

    /** Returns the value at which a conclusion tips: usually 0 for a difference, and 1 for a ratio. */
    public double nullValue() {
        return nullValue;
    }

    /**
     * Returns the estimate and its interval at any deltas.
     *
     * @throws OptionException if {@link #find} gives nothing there
     */
    public Point at(double delta1, double delta0) {
        return find(delta1, delta0)
                .orElseThrow(() -> new OptionException("delta1 = " + delta1 + " and delta0 = " + delta0 + " give no "
                        + (isRatio()
                                ? "positive ratio. Use smaller deltas."
                                : "finite result. Use deltas of the outcome's size.")));
    }

    /** Returns the same, unless the result is not finite, or a ratio or the mean that it divides by is not positive. */
    public Optional<Point> find(double delta1, double delta0) {
        return find(delta1, delta0, new Intervals(level));
    }

    /** Tells whether the estimate changes along a line. For {@code cace-t}, &delta;<sub>1</sub> changes nothing. */
    public boolean moves(Direction direction) {
        return Math.abs(slope(response.estimate().at(0, 0), direction)) > Response.ROUNDING * sd;
    }

    /** Returns the position on a line at which the estimate is the null value, if there is one within {@link #REACH}. */
    public OptionalDouble estimateTippingPoint(Direction direction) {
        Response.Quotient estimate = response.estimate();
        double sds = (nullValue * estimate.denominator().origin()
                        - estimate.numerator().origin())
                / slope(nullValue, direction);
        return moves(direction)
                        && Math.abs(sds) <= REACH
                        && find(direction.delta1(sds * sd), direction.delta0(sds * sd))
                                .isPresent()
                ? OptionalDouble.of(sds * sd)
                : OptionalDouble.empty();
    }

    /**
     * Returns the position closest to zero at which the interval's nearer end is the null value, if there is one within
     * {@link #REACH}. The nearer end is the lower one if the estimate without deltas is above that value, and else the
     * upper one. If that interval holds it already, this is where it stops doing so.
     */
    public OptionalDouble intervalTippingPoint(Direction direction) {
        Intervals intervals = new Intervals(level);
        boolean above = response.estimate().at(0, 0) > nullValue;
        return Roots.closestToZero(
                position -> find(direction.delta1(position), direction.delta0(position), intervals)
                        .map(point -> (above ? point.confLow() : point.confHigh()) - nullValue)
                        .orElse(Double.NaN),
                REACH * sd);
    }

    /** Returns the slope of the numerator less a value times the denominator. */
    private double slope(double value, Direction direction) {
        double delta1 = direction.delta1(1);
        double delta0 = direction.delta0(1);
        return response.estimate().numerator().change(delta1, delta0)
                - value * response.estimate().denominator().change(delta1, delta0);
    }

    private boolean isRatio() {
        return scale() == Scale.RATIO;
    }

    private Optional<Point> find(double delta1, double delta0, Intervals intervals) {
        double assessed = response.estimate().assessed(delta1 / sd, delta0 / sd);
        if (!Double.isFinite(assessed)) {
            return Optional.empty();
        }
        Uncertainty uncertainty = response.spread().at(delta1 / sd, delta0 / sd);
        double stdError = Intervals.stdError(uncertainty);
        if (!Double.isFinite(stdError)) {
            return Optional.empty();
        }
        Intervals.Test test = intervals.test(assessed, uncertainty, isRatio() ? Math.log(nullValue) : nullValue);
        DoubleUnaryOperator back = isRatio() ? Math::exp : x -> x;
        return Optional.of(new Point(
                        delta1,
                        delta0,
                        back.applyAsDouble(assessed),
                        stdError,
                        test.pValue(),
                        back.applyAsDouble(test.low()),
                        back.applyAsDouble(test.high())))
                .filter(point -> Double.isFinite(point.confLow() + point.confHigh()));
    }
}
