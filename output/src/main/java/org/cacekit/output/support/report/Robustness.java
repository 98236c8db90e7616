package org.cacekit.output.support.report;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cacekit.diagnostics.sensitivity.Direction;
import org.cacekit.diagnostics.sensitivity.SensitivityAnalysis;
import org.cacekit.diagnostics.sensitivity.Surface;
import org.cacekit.output.support.Figures;
import org.cacekit.output.support.Naming;
import org.cacekit.output.support.report.plot.Axis;
import org.cacekit.output.support.report.plot.CurvePlot;

/**
 * The sensitivity curves of one analysis.
 *
 * @param whyNone the reason, if there are no curves
 */
public record Robustness(List<Curve> curves, String whyNone) {
    private static final int STEPS = 40;
    /** How far a curve runs each way, in standard deviations of the outcome. */
    private static final double SHORTEST = 0.5;

    private static final double LONGEST = 2;

    /** An estimate along the line on which it moves most, and its tipping points in words. */
    public record Curve(CurvePlot plot, String reading) {}

    public static Robustness none(String why) {
        return new Robustness(List.of(), why);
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
                .flatMap(surface -> direction(surface).map(direction -> curve(surface, direction, sd, reach)).stream())
                .toList();
        return curves.isEmpty()
                ? none("No estimate here depends on a fitted chance of receipt.")
                : new Robustness(curves, "");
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

    private static Curve curve(Surface surface, Direction direction, double sd, double reach) {
        List<Surface.Point> points = IntStream.rangeClosed(0, STEPS)
                .mapToDouble(k -> reach * sd * (2.0 * k / STEPS - 1))
                .mapToObj(delta -> surface.at(direction.delta1(delta), direction.delta0(delta)))
                .toList();
        ToDoubleFunction<Surface.Point> x =
                point -> (direction == Direction.DELTA0 ? point.delta0() : point.delta1()) / sd;
        String delta = direction == Direction.DELTA0 ? "δ₀" : direction == Direction.DELTA1 ? "δ₁" : "δ₁ = −δ₀";
        CurvePlot plot = new CurvePlot(
                Naming.estimator(surface.estimator()),
                Axis.between(delta + ", in standard deviations", -reach, reach),
                Axis.around(
                        "Effect",
                        points.stream()
                                .flatMapToDouble(point -> DoubleStream.of(0, point.confLow(), point.confHigh()))),
                List.of(
                        new CurvePlot.Shape(
                                "band",
                                CurvePlot.between(
                                        CurvePlot.line(points, x, Surface.Point::confLow),
                                        CurvePlot.line(points, x, Surface.Point::confHigh))),
                        new CurvePlot.Shape(
                                "zero", List.of(new CurvePlot.Point(-reach, 0), new CurvePlot.Point(reach, 0))),
                        new CurvePlot.Shape("solid", CurvePlot.line(points, x, Surface.Point::estimate))),
                tipping(surface, direction, sd)
                        .filter(at -> Math.abs(at) <= reach)
                        .mapToObj(at -> new CurvePlot.Point(at, 0))
                        .toList());
        Surface.Point origin = surface.at(0, 0);
        String interval = origin.confLow() <= 0 && origin.confHigh() >= 0
                ? "The interval holds zero already, and leaves it "
                : "The interval reaches zero ";
        return new Curve(
                plot,
                interval + place(delta, surface.intervalTippingPoint(direction), sd) + ". The estimate is zero "
                        + place(delta, surface.estimateTippingPoint(direction), sd) + ".");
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
