package org.cacekit.api.equations;

import java.io.Serializable;

/** A smooth function of one number, with its derivative. */
public interface Curve extends Serializable {
    /** The exponential function. */
    Curve EXP = Curves.EXP;

    /** The inverse of the logit, which is exactly 0 or 1 where it would be within rounding of them. */
    Curve LOGISTIC = Curves.LOGISTIC;

    /** The natural logarithm. */
    Curve LOG = Curves.LOG;

    /** The square root. */
    Curve SQRT = Curves.SQRT;

    /** Returns f(x). */
    double value(double x);

    /** Returns f&prime;(x), given x and f(x). */
    double slope(double x, double value);
}
