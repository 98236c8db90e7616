package org.cacekit.output.support.report.plot;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Lines, areas and points on two axes. */
public record CurvePlot(String title, Axis x, Axis y, List<Shape> shapes, List<Point> points) {
    public record Point(double x, double y) {}

    /** A line through points, which its style may fill. */
    public record Shape(String style, List<Point> points) {}

    /** Returns a line along some items. */
    public static <T> List<Point> line(List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
        return items.stream()
                .map(item -> new Point(x.applyAsDouble(item), y.applyAsDouble(item)))
                .toList();
    }

    /** Returns the outline of the area between two lines. */
    public static List<Point> between(List<Point> lower, List<Point> upper) {
        List<Point> outline = new ArrayList<>(lower);
        Collections.reverse(outline);
        outline.addAll(upper);
        return outline;
    }

    /** Returns a shape's points in a square of side 100, which the page stretches. */
    public String coordinates(Shape shape) {
        return shape.points().stream()
                .map(point -> String.format(Locale.ROOT, "%.2f,%.2f", x.share(point.x()), 100 - y.share(point.y())))
                .collect(Collectors.joining(" "));
    }
}
