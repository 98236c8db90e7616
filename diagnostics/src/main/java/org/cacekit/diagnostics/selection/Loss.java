package org.cacekit.diagnostics.selection;

import java.util.function.IntToDoubleFunction;

/** Half the mean deviance of a fit's rows, as a function of the coefficients. One thread at a time. */
interface Loss {
    /** The loss at some coefficients, and for any column the rate at which it falls. */
    record Point(double value, IntToDoubleFunction descent) {}

    Point at(double[] coefficients);

    /** Returns the second derivatives, or earlier ones, for some columns. Each call's columns begin with the last's. */
    double[][] curvature(int[] columns);

    /** Hears that the curvature has become a poor guide, and should be taken at these coefficients. */
    void renewCurvature(double[] coefficients);
}
