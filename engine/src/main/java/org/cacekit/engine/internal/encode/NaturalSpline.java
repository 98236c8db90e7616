package org.cacekit.engine.internal.encode;

import java.util.List;

/**
 * One column of a natural cubic spline with three or more knots. The columns are sums of neighbouring B-splines, which
 * stay far from collinear however skewed the values are. With a constant they span what R's {@code ns} does.
 */
final class NaturalSpline {
    private static final int DEGREE = 3;

    /** The knots, with each boundary knot four times. */
    private final double[] t;

    private final double[] coefficients;

    /** Takes the column's number, from 1 to one less than the number of knots. */
    NaturalSpline(List<Double> knots, int column) {
        t = new double[knots.size() + 2 * DEGREE];
        for (int i = 0; i < t.length; i++) {
            t[i] = knots.get(Math.max(0, Math.min(knots.size() - 1, i - DEGREE)));
        }
        double[] c = new double[knots.size() + 2];
        int last = c.length - 1;
        c[column == knots.size() - 1 ? last : column + 1] = 1;
        // The second derivative is 0 at an end where the three outer control points lie on a line.
        c[1] = c[0] + (c[2] - c[0]) * share(t[4] - t[0], t[5] - t[0]);
        c[last - 1] = c[last] + (c[last - 2] - c[last]) * share(t[last + 1] - t[last], t[last + 1] - t[last - 1]);
        coefficients = c;
    }

    /** De Boor's recursion, for a value between the boundary knots. */
    double at(double x) {
        int span = DEGREE;
        while (span < coefficients.length - 1 && x >= t[span + 1]) {
            span++;
        }
        double[] d = new double[DEGREE + 1];
        System.arraycopy(coefficients, span - DEGREE, d, 0, d.length);
        for (int r = 1; r <= DEGREE; r++) {
            for (int j = DEGREE; j >= r; j--) {
                double from = t[span - DEGREE + j];
                d[j] = d[j - 1] + (d[j] - d[j - 1]) * (x - from) / (t[span + j + 1 - r] - from);
            }
        }
        return d[DEGREE];
    }

    private static double share(double near, double far) {
        return near / (near + far);
    }
}
