package org.cacekit.diagnostics.sensitivity;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.cacekit.api.OptionException;
import org.cacekit.api.spec.Scale;
import org.cacekit.api.variance.Uncertainty;
import org.cacekit.engine.estimate.Intervals;
import org.cacekit.engine.impute.Rubin;

/** One estimator as a function of the two deltas, in the outcome's units. It is immutable and needs no data. */
public final class Surface {
    /** How far from zero, in standard deviations of the outcome, a tipping point is sought. */
    public static final int REACH = 100;

    private final String estimator;
    /** One for each completed data set, or without imputation just one. */
    private final List<OfSet> sets;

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

    /** A response, whose deltas are in units of a standard deviation. */
    private record OfSet(Response response, double sd) {
        double assessed(double delta1, double delta0) {
            return response.estimate().assessed(delta1 / sd, delta0 / sd);
        }

        Uncertainty uncertainty(double delta1, double delta0) {
            return response.spread().at(delta1 / sd, delta0 / sd);
        }
    }

    Surface(String estimator, Response response, double sd, double level, double nullValue) {
        this(estimator, List.of(new OfSet(response, sd)), level, nullValue);
    }

    private Surface(String estimator, List<OfSet> sets, double level, double nullValue) {
        this.estimator = estimator;
        this.sets = sets;
        this.level = level;
        this.nullValue = nullValue;
    }

    /** Returns the surface that pools those of some completed data sets at each point. */
    static Surface pooled(List<Surface> each) {
        Surface first = each.get(0);
        return new Surface(
                first.estimator,
                each.stream().flatMap(surface -> surface.sets.stream()).toList(),
                first.level,
                first.nullValue);
    }

    /** Returns the estimator's id. */
    public String estimator() {
        return estimator;
    }

    /** Returns whether its estimates and intervals are differences or ratios. */
    public Scale scale() {
        return first().scale();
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
        return Math.abs(slope(first().at(0, 0), direction)) > Response.ROUNDING * sd();
    }

    /** Returns the position on a line at which the estimate is the null value, if there is one within {@link #REACH}. */
    public OptionalDouble estimateTippingPoint(Direction direction) {
        if (sets.size() > 1) {
            // A mean of logarithms has no closed form.
            return moves(direction)
                    ? Roots.closestToZero(
                            position -> assessed(direction.delta1(position), direction.delta0(position)) - tested(),
                            REACH * sd())
                    : OptionalDouble.empty();
        }
        double sd = sd();
        Response.Quotient estimate = first();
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
        boolean above = assessed(0, 0) > tested();
        return Roots.closestToZero(
                position -> find(direction.delta1(position), direction.delta0(position), intervals)
                        .map(point -> (above ? point.confLow() : point.confHigh()) - nullValue)
                        .orElse(Double.NaN),
                REACH * sd());
    }

    /** Returns the slope of the numerator less a value times the denominator. */
    private double slope(double value, Direction direction) {
        double delta1 = direction.delta1(1);
        double delta0 = direction.delta0(1);
        return first().numerator().change(delta1, delta0)
                - value * first().denominator().change(delta1, delta0);
    }

    private Response.Quotient first() {
        return sets.get(0).response().estimate();
    }

    private double sd() {
        return sets.get(0).sd();
    }

    /** Returns the null value on the scale of inference. */
    private double tested() {
        return isRatio() ? Math.log(nullValue) : nullValue;
    }

    private double assessed(double delta1, double delta0) {
        return sets.stream().mapToDouble(set -> set.assessed(delta1, delta0)).sum() / sets.size();
    }

    private Uncertainty uncertainty(double delta1, double delta0) {
        List<Uncertainty> each =
                sets.stream().map(set -> set.uncertainty(delta1, delta0)).toList();
        return each.size() == 1
                ? each.get(0)
                : Rubin.of(
                                sets.stream()
                                        .mapToDouble(set -> set.assessed(delta1, delta0))
                                        .toArray(),
                                each.stream().mapToDouble(Intervals::stdError).toArray(),
                                each.stream()
                                        .mapToDouble(own -> own instanceof Uncertainty.StandardError error
                                                ? error.exactDf()
                                                : Rubin.LARGE_DF)
                                        .toArray())
                        .uncertainty();
    }

    private boolean isRatio() {
        return scale() == Scale.RATIO;
    }

    private Optional<Point> find(double delta1, double delta0, Intervals intervals) {
        double assessed = assessed(delta1, delta0);
        if (!Double.isFinite(assessed)) {
            return Optional.empty();
        }
        Uncertainty uncertainty = uncertainty(delta1, delta0);
        double stdError = Intervals.stdError(uncertainty);
        if (!Double.isFinite(stdError)) {
            return Optional.empty();
        }
        Intervals.Test test = intervals.test(assessed, uncertainty, tested());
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
