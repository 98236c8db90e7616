package org.cacekit.engine.internal.variance;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.result.Warning;
import org.cacekit.api.variance.Fit;

/**
 * What a pass finds for one estimand.
 *
 * @param adjustment empty if no score of its stack reads the outcome
 */
record Squares(double sumOfSquares, Optional<Adjustment> adjustment, List<Warning> warnings) {
    /** Leaves out every unit. */
    static List<Squares> exactly(Fit fit, List<Estimand> estimands, Optional<String> outcome) {
        if (estimands.isEmpty()) {
            return List.of();
        }
        StackJacobian stack = new StackJacobian(fit, estimands);
        Contrasts contrasts = new Contrasts(stack, fit.backend(), outcome);
        JackknifePass.Sums sums = fit.fold(new JackknifePass(stack, contrasts));
        List<Optional<Adjustment>> adjustments = new ArrayList<>();
        for (Contrasts.Contrast contrast : contrasts.all()) {
            adjustments.add(sums.covariances
                    .get(adjustments.size())
                    .adjustment(sums.products.of(contrast), contrast.flat(contrast.direction())));
        }
        return IntStream.range(0, estimands.size())
                .mapToObj(e -> new Squares(
                        sums.squares[e],
                        contrasts.of(e) < 0 ? Optional.empty() : adjustments.get(contrasts.of(e)),
                        sums.warnings(e)))
                .toList();
    }
}
