package org.cacekit.engine.internal.variance;

import java.util.List;
import java.util.Optional;
import org.cacekit.api.result.Warning;

/**
 * What a pass finds for one estimand.
 *
 * @param adjustment empty if no score of its stack has a slope in the outcome
 */
record Squares(double sumOfSquares, Optional<BellMcCaffrey> adjustment, List<Warning> warnings, Kind kind) {
    enum Kind {
        EXACT,
        /** From the {@link Shortcut}. */
        FIRST_ORDER,
        /** Rounding decides the sums. */
        DEGENERATE
    }

    boolean isFirstOrder() {
        return kind == Kind.FIRST_ORDER;
    }
}
