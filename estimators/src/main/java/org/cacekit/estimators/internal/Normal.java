package org.cacekit.estimators.internal;

import org.apache.commons.math3.special.Erf;
import org.cacekit.api.equations.Curve;

/** The curves of a probit. */
enum Normal implements Curve {
    /** Φ, which is exactly 0 or 1 where it would be within rounding of them. */
    CDF {
        @Override
        public double value(double x) {
            return x < -FLAT ? 0 : lowerTail(x);
        }

        @Override
        public double slope(double x, double value) {
            return Math.abs(x) > FLAT ? 0 : density(x);
        }
    },

    /** φ / Φ, the inverse Mills ratio. */
    MILLS {
        @Override
        public double value(double x) {
            if (x < -FAR) {
                // Both parts underflow out here, and Laplace's continued fraction needs only a few terms.
                return -x - 1 / (x + 2 / (x + 3 / (x + 4 / (x + 5 / (x + 6 / x)))));
            }
            return x > FLAT ? 0 : density(x) / lowerTail(x);
        }

        @Override
        public double slope(double x, double value) {
            return -value * (x + value);
        }
    };

    private static final double FLAT = 8.3;
    private static final double FAR = 30;

    private static double density(double x) {
        return Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
    }

    private static double lowerTail(double x) {
        return Double.isNaN(x) ? x : Erf.erfc(-x / Math.sqrt(2)) / 2;
    }
}
