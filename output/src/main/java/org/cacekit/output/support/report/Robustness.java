package org.cacekit.output.support.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cacekit.api.result.Estimate;
import org.cacekit.diagnostics.sensitivity.Direction;
import org.cacekit.diagnostics.sensitivity.OddsRatioCurve;
import org.cacekit.diagnostics.sensitivity.SensitivityAnalysis;
import org.cacekit.diagnostics.sensitivity.Surface;
import org.cacekit.output.support.Figures;
import org.cacekit.output.support.estimate.Effect;
import org.cacekit.output.support.estimate.Notes;
import org.cacekit.output.support.report.plot.Axis;
import org.cacekit.output.support.report.plot.CurvePlot;
import org.cacekit.output.support.sensitivity.SensitivityWords;

/**
 * The sensitivity curves of one analysis.
 *
 * @param curves those over the deltas
 * @param linked those over the odds ratio
 * @param bounds the two bounds, or none
 * @param notes the yardstick for the deltas, and why curves are missing
 */
public record Robustness(List<Curve> curves, List<Curve> linked, List<Estimate> bounds, List<String> notes) {
    private static final int STEPS = 40;
    /** How far a curve runs each way, in standard deviations of the outcome. */
    private static final double SHORTEST = 0.5;

    private static final double LONGEST = 2;

    /** An estimate along the line on which it moves most, and its tipping points in words. */
    public record Curve(CurvePlot plot, String reading) {}

    public static Robustness none(String why) {
        return new Robustness(List.of(), List.of(), List.of(), List.of(why));
    }

    public static Robustness of(SensitivityAnalysis analysis) {
        double sd = analysis.baseline().sample().outcomeSd();
        // One scale for all curves lets their slopes be compared.
        double furthest = analysis.surfaces().stream()
                .flatMapToDouble(surface ->
                        direction(surface).stream().flatMapToDouble(direction -> tipping(surface, direction, sd)))
                .map(Math::abs)
                .max()
                .orElse(0);
        double reach = Math.max(SHORTEST, Math.min(LONGEST, 1.15 * furthest));
        List<Curve> curves = analysis.surfaces().stream()
                .flatMap(surface -> direction(surface)
                        .map(direction -> curve(surface, title(analysis, surface.estimator()), direction, sd, reach))
                        .stream())
                .toList();
        List<String> notes = Stream.concat(
                        SensitivityWords.yardstick(analysis, "δ₀", Figures::signed).stream(),
                        Notes.unavailable(analysis.baseline().unavailable()).stream())
                .toList();
        return new Robustness(
                curves,
                analysis.oddsRatioCurves().stream()
                        .filter(curve -> curve.points().size() > 1)
                        .map(curve -> curve(curve, title(analysis, curve.estimator())))
                        .toList(),
                analysis.bounds(),
                curves.isEmpty() && notes.isEmpty()
                        ? List.of("No estimate here depends on a fitted chance of receipt.")
                        : notes);
    }

    public String boundsInWords(double level) {
        return SensitivityWords.bounds(bounds, level, Figures::signed);
    }

    private static String title(SensitivityAnalysis analysis, String estimator) {
        Effect effect = new Effect(analysis.baseline().get(estimator));
        return effect.label() + effect.mark();
    }

    /** Yule's Y spaces the odds ratios, so that infinity has a place. */
    private static Curve curve(OddsRatioCurve curve, String title) {
        List<OddsRatioCurve.Point> tipping = Stream.of(curve.estimateTippingPoint(), curve.intervalTippingPoint())
                .filter(Objects::nonNull)
                .toList();
        List<Level> levels = Stream.concat(curve.points().stream(), tipping.stream())
                .map(point -> new Level(
                        point.colligation(),
                        point.estimate().estimate(),
                        point.estimate().confLow(),
                        point.estimate().confHigh()))
                .sorted(Comparator.comparingDouble(Level::x))
                .toList();
        Axis x = Axis.marked(
                "Odds ratio",
                curve.points().stream()
                        .map(point -> new Axis.Tick(
                                point.colligation(),
                                SensitivityWords.oddsRatio(point.oddsRatio()).replace("inf", "∞")))
                        .toList());
        return new Curve(
                plot(
                        title,
                        x,
                        levels,
                        curve.points().get(0).estimate().nullValue(),
                        tipping.stream().mapToDouble(OddsRatioCurve.Point::colligation)),
                SensitivityWords.reading(curve));
    }

    /** An estimate and its interval at one place on the horizontal axis. */
    private record Level(double x, double estimate, double low, double high) {}

    private static CurvePlot plot(String title, Axis x, List<Level> levels, double nullValue, DoubleStream tipping) {
        return new CurvePlot(
                title,
                x,
                Axis.around(
                        "Effect",
                        levels.stream()
                                .flatMapToDouble(level -> DoubleStream.of(nullValue, level.low(), level.high()))),
                List.of(
                        new CurvePlot.Shape(
                                "band",
                                CurvePlot.between(
                                        CurvePlot.line(levels, Level::x, Level::low),
                                        CurvePlot.line(levels, Level::x, Level::high))),
                        new CurvePlot.Shape(
                                "zero",
                                List.of(
                                        new CurvePlot.Point(x.from(), nullValue),
                                        new CurvePlot.Point(x.to(), nullValue))),
                        new CurvePlot.Shape("solid", CurvePlot.line(levels, Level::x, Level::estimate))),
                tipping.filter(x::holds)
                        .mapToObj(at -> new CurvePlot.Point(at, nullValue))
                        .toList());
    }

    private static Optional<Direction> direction(Surface surface) {
        List<Direction> moving = Stream.of(Direction.DELTA1, Direction.DELTA0)
                .filter(surface::moves)
                .toList();
        return moving.size() == 2
                ? Optional.of(Direction.OPPOSITE)
                : moving.stream().findFirst();
    }

    private static DoubleStream tipping(Surface surface, Direction direction, double sd) {
        return DoubleStream.concat(
                        surface.estimateTippingPoint(direction).stream(),
                        surface.intervalTippingPoint(direction).stream())
                .map(delta -> delta / sd);
    }

    private static Curve curve(Surface surface, String title, Direction direction, double sd, double reach) {
        List<Level> levels = new ArrayList<>();
        for (int k = 0; k <= STEPS; k++) {
            double x = reach * (2.0 * k / STEPS - 1);
            surface.find(direction.delta1(x * sd), direction.delta0(x * sd))
                    .ifPresent(point -> levels.add(new Level(x, point.estimate(), point.confLow(), point.confHigh())));
        }
        String delta = direction == Direction.DELTA0 ? "δ₀" : direction == Direction.DELTA1 ? "δ₁" : "δ₁ = −δ₀";
        Axis x = Axis.between(delta + ", in standard deviations", -reach, reach);
        CurvePlot plot = plot(title, x, levels, surface.nullValue(), tipping(surface, direction, sd));
        Surface.Point origin = surface.at(0, 0);
        String target = SensitivityWords.target(surface.nullValue());
        String interval = origin.confLow() <= surface.nullValue() && origin.confHigh() >= surface.nullValue()
                ? "The interval holds " + target + " already, and leaves it "
                : "The interval reaches " + target + " ";
        return new Curve(
                plot,
                interval + place(delta, surface.intervalTippingPoint(direction), sd) + ". The estimate is " + target
                        + " " + place(delta, surface.estimateTippingPoint(direction), sd) + ".");
    }

    private static String place(String delta, OptionalDouble at, double sd) {
        return at.isEmpty()
                ? "nowhere within " + Surface.REACH + " SD"
                : "at "
                        + Figures.signed(delta + " = " + Figures.showing(sd).of(at.getAsDouble()) + " ("
                                        + Figures.fixed(at.getAsDouble() / sd, 2))
                                .replace(' ', '\u00a0')
                        + "\u00a0SD)";
    }
}
