package org.cacekit.diagnostics.sensitivity;

import java.util.List;
import org.cacekit.api.variance.Uncertainty;

/**
 * How an estimate and its uncertainty depend on the deltas, which are in standard deviations of the outcome. The deltas
 * shift outcomes and leave weights alone, so the estimate is linear in them, and so is each unit's influence and each
 * bootstrap draw.
 */
record Response(Plane estimate, Spread spread) {
    /** A change below this many standard deviations of the outcome is rounding. */
    static final double ROUNDING = 1e-9;

    /** The uncertainty at any deltas. */
    sealed interface Spread {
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
    record Resampled(List<Plane> draws) implements Spread {
        @Override
        public Uncertainty at(double delta1, double delta0) {
            return new Uncertainty.Draws(
                    draws.stream().map(draw -> draw.at(delta1, delta0)).toList(), List.of());
        }
    }
}
