package org.cacekit.estimators.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.trial.Stratum;
import org.cacekit.api.trial.Trial;
import org.cacekit.api.trial.UnavailableException;
import org.cacekit.api.variance.Fit;

/**
 * CACE-T if the controls who would be served had the highest outcomes (side 1, the lower bound) or the lowest (side -1).
 * They are a share p1 of all controls, and c is the outcome at which that share is reached.
 */
final class Bounds {
    private Bounds() {}

    /** The treated recipients' mean of y - c - (control mean of (y - c) [side (y - c) > 0]) / p1. */
    static Estimand of(Trial trial, int side) {
        Quantity y = trial.outcome();
        List<Optional<String>> empty = Stream.of(Stratum.ALWAYS, Stratum.TREATMENT_ONLY)
                .map(trial::whyEmpty)
                .toList();
        if (empty.stream().allMatch(Optional::isPresent)) {
            throw new UnavailableException(
                    "it describes no one, since " + empty.get(0).orElseThrow());
        }
        Estimand p1 = new Formulas(trial).p1();
        Fit first = trial.solve(p1.stack());
        first.obstacle(p1).ifPresent(reason -> {
            throw new UnavailableException(reason);
        });
        Quantity controls = trial.designWeight().times(trial.control());
        double c = side
                * TrimmingPoint.fromTop(
                        first,
                        controls,
                        y.times(side),
                        p1.value(first.solution().parameters()));

        Quantity excess = y.minus(Quantity.constant(c));
        Estimand served =
                trial.mean("treated recipients' outcome", trial.treated().times(trial.receipt()), y);
        Estimand beyond = trial.mean(
                "control outcome beyond the trimming point",
                trial.control(),
                excess.times(side).isPositive().times(excess));
        return served.minus(Estimand.constant(c)).minus(beyond.dividedBy(p1));
    }
}
