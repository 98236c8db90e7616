package org.cacekit.output.support.report.plot;

import java.util.List;
import org.cacekit.output.support.Figures;

/** Named rows of points on one axis: a forest plot or a Love plot. */
public record RowPlot(String title, Axis axis, List<Guide> guides, List<Row> rows) {
    /** A vertical line. */
    public record Guide(String style, double value) {}

    public record Point(String style, double value) {}

    /** A name and a few words, a line between two values, points on it, and figures in text. */
    public record Row(
            String style, String name, String note, double from, double to, List<Point> points, String figures) {
        /** Returns a row that names those below it. */
        public static Row heading(String name, String note) {
            return new Row("heading", name, note, 0, 0, List.of(), "");
        }
    }

    /** Tells whether a line runs beyond the axis. */
    public boolean isClipped() {
        return rows.stream()
                .anyMatch(row -> !row.points().isEmpty() && !(axis.holds(row.from()) && axis.holds(row.to())));
    }

    public boolean hasDaggers() {
        return rows.stream().anyMatch(row -> row.figures().contains(Figures.DAGGER));
    }

    /** Tells whether the plot is so long that it needs its scale at the top too. */
    public boolean isLong() {
        return rows.size() > 24;
    }
}
