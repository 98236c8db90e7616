package org.cacekit.diagnostics.sensitivity;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.spec.Scale;
import org.cacekit.api.trial.UnavailableException;
import org.cacekit.api.variance.Fit;
import org.cacekit.engine.estimate.Target;
import org.cacekit.engine.model.ModelledTrial;
import org.cacekit.engine.model.Study;

/** A point of the deltas' plane, in standard deviations of the outcome. */
record Deltas(double delta1, double delta0) {
    static final Deltas ORIGIN = new Deltas(0, 0);
    static final Deltas UP1 = new Deltas(1, 0);
    static final Deltas UP0 = new Deltas(0, 1);

    /** Where what the other points predict is checked. */
    static final Deltas CHECK = new Deltas(-0.5, 0.75);

    ModelledTrial trial(Study study) {
        double sd = study.sample().outcomeSd();
        return study.trial()
                .under(study.specification().toBuilder()
                        .delta1(delta1 * sd)
                        .delta0(delta0 * sd)
                        .build());
    }

    static Plane plane(ToDoubleFunction<Deltas> value) {
        return Plane.through(value.applyAsDouble(ORIGIN), value.applyAsDouble(UP1), value.applyAsDouble(UP0));
    }

    /**
     * Returns the plane of a value, after checking that it has one.
     *
     * @throws UnavailableException if the value is not linear
     */
    static Plane checkedPlane(ToDoubleFunction<Deltas> value) {
        Plane plane = plane(value);
        double size = Math.abs(plane.origin()) + Math.abs(plane.slope1()) + Math.abs(plane.slope0());
        if (!(Math.abs(plane.at(CHECK.delta1, CHECK.delta0) - value.applyAsDouble(CHECK)) <= 1e-7 * size)) {
            throw notLinear();
        }
        return plane;
    }

    /** Tells whether a target has {@link #linearParts}, and a fit gives their values. */
    static boolean hasLinearParts(Target target, Fit fit) {
        return (target.scale() == Scale.DIFFERENCE
                        || target.estimand().denominators().size() == 1)
                && fit.obstacle(target.estimand()).isEmpty();
    }

    /** Returns what must be linear in the deltas: a difference itself, or a ratio's numerator and denominator. */
    static List<Estimand> linearParts(Target target) {
        Estimand estimand = target.estimand();
        if (target.scale() == Scale.DIFFERENCE) {
            return List.of(estimand);
        }

        Estimand denominator = estimand.denominators().get(0);
        return List.of(estimand.times(denominator), denominator);
    }

    static UnavailableException notLinear() {
        return new UnavailableException(
                "it is neither linear in the deltas nor a ratio of two linear parts, so a few fits do not give its curves; run estimate with --delta1 and --delta0");
    }
}
