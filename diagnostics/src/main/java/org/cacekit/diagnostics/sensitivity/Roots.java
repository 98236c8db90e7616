package org.cacekit.diagnostics.sensitivity;

import java.util.OptionalDouble;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Finds where an end of an interval crosses zero. A percentile has no closed form, so one search serves all methods. */
final class Roots {
    private static final double GROWTH = 1.05;
    private static final int STEPS = 250;
    private static final int MOST_EVALUATIONS = 1000;

    private Roots() {}

    /** Walks outwards on both sides in growing steps, and returns the first root no farther than {@code reach}. It passes over NaN. */
    static OptionalDouble closestToZero(UnivariateFunction f, double reach) {
        double sign = Math.signum(f.value(0));
        if (sign == 0) {
            return OptionalDouble.of(0);
        }
        BrentSolver solver = new BrentSolver(1e-15, 1e-16 * reach, 0);
        double inner = 0;
        for (int step = STEPS; step >= 0; step--) {
            double outer = reach / Math.pow(GROWTH, step);
            double above = sign * f.value(outer) <= 0
                    ? solver.solve(MOST_EVALUATIONS, f, inner, outer)
                    : Double.POSITIVE_INFINITY;
            double below = sign * f.value(-outer) <= 0
                    ? solver.solve(MOST_EVALUATIONS, f, -outer, -inner)
                    : Double.NEGATIVE_INFINITY;
            double closer = above <= -below ? above : below;
            if (Double.isFinite(closer)) {
                return OptionalDouble.of(closer);
            }
            inner = outer;
        }
        return OptionalDouble.empty();
    }
}
