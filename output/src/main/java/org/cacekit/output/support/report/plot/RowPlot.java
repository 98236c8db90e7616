package org.cacekit.output.support.report.plot;

import java.util.List;

/** Named rows of points on one axis: a forest plot or a Love plot. */
public record RowPlot(String title, Axis axis, List<Guide> guides, List<Row> rows) {
    /** A vertical line. */
    public record Guide(String style, double value) {}

    public record Point(String style, double value) {}

    /** A name and a few words, a line between two values, points on it, and figures in text. */
    public record Row(
            String style, String name, String note, double from, double to, List<Point> points, String figures) {}

    /** Tells whether the plot is so long that it needs its scale at the top too. */
    public boolean isLong() {
        return rows.size() > 24;
    }
}
