package org.cacekit.diagnostics.sensitivity;

import java.util.List;
import org.cacekit.api.spec.Scale;
import org.cacekit.api.variance.Uncertainty;

/**
 * How an estimate and its uncertainty depend on the deltas, which are in standard deviations of the outcome. The deltas
 * shift outcomes and leave weights alone. So a difference is linear in them, as are a ratio's two parts, each unit's
 * influence on these, and each bootstrap draw.
 */
record Response(Quotient estimate, Spread spread) {
    /** A change below this many standard deviations of the outcome is rounding. */
    static final double ROUNDING = 1e-9;

    /** An estimate as one plane over another. A difference lies over 1. */
    record Quotient(Plane numerator, Plane denominator, Scale scale) {
        /** Takes one plane for a difference, and two for a ratio. */
        static Quotient of(List<Plane> parts) {
            return parts.size() == 1
                    ? new Quotient(parts.get(0), Plane.ONE, Scale.DIFFERENCE)
                    : new Quotient(parts.get(0), parts.get(1), Scale.RATIO);
        }

        double at(double delta1, double delta0) {
            return numerator.at(delta1, delta0) / denominator.at(delta1, delta0);
        }

        /** Returns what inference is on. For a ratio that is the logarithm, and NaN unless both parts are positive. */
        double assessed(double delta1, double delta0) {
            return scale == Scale.RATIO
                    ? Math.log(numerator.at(delta1, delta0)) - Math.log(denominator.at(delta1, delta0))
                    : at(delta1, delta0);
        }
    }

    /** The uncertainty at any deltas. */
    interface Spread {
        Uncertainty at(double delta1, double delta0);
    }

    /** A sum of squared influences, and so a quadratic. */
    record Quadratic(Plane linear, double square1, double square0, double cross, double df) implements Spread {
        @Override
        public Uncertainty at(double delta1, double delta0) {
            double variance = linear.at(delta1, delta0)
                    + square1 * delta1 * delta1
                    + square0 * delta0 * delta0
                    + cross * delta1 * delta0;
            return Uncertainty.StandardError.of(Math.sqrt(Math.max(0, variance)), df, List.of());
        }
    }

    /** The estimate in each of a fixed set of resamples. */
    record Resampled(List<Quotient> draws) implements Spread {
        @Override
        public Uncertainty at(double delta1, double delta0) {
            return new Uncertainty.Draws(
                    draws.stream()
                            .map(draw -> draw.assessed(delta1, delta0))
                            .filter(Double::isFinite)
                            .toList(),
                    List.of());
        }
    }
}
