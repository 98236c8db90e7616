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
    LOG {
        @Override
        public double value(double x) {
            return Math.log(x);
        }

        @Override
        public double slope(double x, double value) {
            return 1 / x;
        }
    },
    SQRT {
        @Override
        public double value(double x) {
            return Math.sqrt(x);
        }

        @Override
        public double slope(double x, double value) {
            return 0.5 / value;
        }
    },
    ABS {
        @Override
        public double value(double x) {
            return Math.abs(x);
        }

        @Override
        public double slope(double x, double value) {
            return Math.signum(x);
        }
    },
    STEP {
        @Override
        public double value(double x) {
            return x > 0 ? 1 : x <= 0 ? 0 : x;
        }

        @Override
        public double slope(double x, double value) {
            return 0;
        }
    },
    /** Is 0, and yet has a slope of 1, which it lends to a step function. */
    UNIT_SLOPE {
        @Override
        public double value(double x) {
            return 0;
        }

        @Override
        public double slope(double x, double value) {
            return 1;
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
