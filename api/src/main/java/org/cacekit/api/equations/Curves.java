package org.cacekit.api.equations;

/** The built-in curves. */
enum Curves implements Curve {
    EXP {
        @Override
        public double value(double x) {
            return Math.exp(x);
        }

        @Override
        public double slope(double x, double value) {
            return value;
        }
    },
    LOGISTIC {
        @Override
        public double value(double x) {
            // Above 37 the quotient rounds to 1 by itself; below -37 this keeps the two tails alike.
            return x < -37 ? 0 : 1 / (1 + Math.exp(-x));
        }

        @Override
        public double slope(double x, double value) {
            return value * (1 - value);
        }
    }
}
