package org.cacekit.output.support.sensitivity;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.cacekit.api.result.Estimate;
import org.cacekit.common.Names;
import org.cacekit.diagnostics.sensitivity.OddsRatioCurve;
import org.cacekit.diagnostics.sensitivity.SensitivityAnalysis;
import org.cacekit.output.support.Figures;
import org.cacekit.output.support.estimate.Effect;

/** What the terminal and the report both say of a sensitivity analysis. */
public final class SensitivityWords {
    public static final String LINKED =
            "The odds ratio links being served if treated with being served as a control, among people with the same covariates. It is 1 if the two are independent, and infinite under monotonicity.";

    private SensitivityWords() {}

    /** Names the value at which a conclusion tips. */
    public static String target(double nullValue) {
        return nullValue == 0 ? "zero" : Names.number(nullValue);
    }

    public static String oddsRatio(double x) {
        return Double.isInfinite(x)
                ? "inf"
                : new BigDecimal(x, new MathContext(3)).stripTrailingZeros().toPlainString();
    }

    /** Gives the tipping points of a curve. */
    public static String reading(OddsRatioCurve curve) {
        List<OddsRatioCurve.Point> points = curve.points();
        Estimate any = points.get(0).estimate();
        String target = target(any.nullValue());
        String range = "at every odds ratio tried";
        OddsRatioCurve.Point interval = curve.intervalTippingPoint();
        OddsRatioCurve.Point estimate = curve.estimateTippingPoint();
        long holding = points.stream()
                .map(OddsRatioCurve.Point::estimate)
                .filter(e -> e.confLow() <= e.nullValue() && e.confHigh() >= e.nullValue())
                .count();
        String ofInterval = interval != null
                ? "The interval ends at " + target + " at an odds ratio of " + oddsRatio(interval.oddsRatio()) + "."
                : holding == 0 || holding == points.size()
                        ? "The interval " + (holding == 0 ? "excludes " : "holds ") + target + " " + range + "."
                        : "The interval holds " + target + " at some odds ratios.";
        return ofInterval
                + (estimate != null
                        ? " The estimate is " + target + " at " + oddsRatio(estimate.oddsRatio()) + "."
                        : " The estimate stays " + (any.estimate() > any.nullValue() ? "above " : "below ") + target
                                + ".");
    }

    /** Sets the gap between served and unserved controls beside the tipping points, with its figures dressed by a function. */
    public static Optional<String> yardstick(SensitivityAnalysis analysis, String delta0, UnaryOperator<String> dress) {
        return Optional.ofNullable(analysis.servedGap()).map(gap -> {
            Figures figures = Figures.showing(gap.stdError());
            return "As a yardstick for " + delta0
                    + ": given the covariates, the mean of served controls less that of the other controls is "
                    + dress.apply(figures.of(gap.estimate())) + new Effect(gap).mark()
                    + " (served-gap; standard error " + figures.of(gap.stdError()) + "), or "
                    + dress.apply(Figures.fixed(
                            gap.estimate() / analysis.baseline().sample().outcomeSd(), 2))
                    + " SD. That mixes selection with the effect of the usual service.";
        });
    }

    /** Gives the two bounds and the interval around both, with each figure dressed by a function. */
    public static String bounds(List<Estimate> bounds, double level, UnaryOperator<String> dress) {
        Estimate lower = bounds.get(0);
        Estimate upper = bounds.get(1);
        Figures figures = Figures.showing(Math.min(lower.stdError(), upper.stdError()));
        return "Randomization alone puts CACE-T, as a difference, between " + dress.apply(figures.of(lower.estimate()))
                + " and "
                + dress.apply(figures.of(upper.estimate()))
                + Effect.of(bounds).get(0).mark() + " ("
                + Figures.level(level) + " interval for the range: "
                + dress.apply(figures.interval(lower.confLow(), upper.confHigh()))
                + "). These bounds use no receipt model, and hold whatever the deltas and the odds ratio.";
    }
}
