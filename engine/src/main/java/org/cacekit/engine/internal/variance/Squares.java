package org.cacekit.engine.internal.variance;

import java.util.List;
import java.util.Optional;
import org.cacekit.api.result.Warning;

/**
 * What a pass finds for one estimand.
 *
 * @param adjustment empty if no score of its stack has a slope in the outcome
 * @param isFirstOrder whether it comes from the {@link Shortcut}
 */
record Squares(double sumOfSquares, Optional<BellMcCaffrey> adjustment, List<Warning> warnings, boolean isFirstOrder) {}
