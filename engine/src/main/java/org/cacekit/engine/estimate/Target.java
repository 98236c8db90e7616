package org.cacekit.engine.estimate;

import java.util.List;
import java.util.Optional;
import org.cacekit.api.equations.Curve;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.result.Role;
import org.cacekit.api.result.Sample;
import org.cacekit.api.spec.Scale;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.trial.UnavailableException;
import org.cacekit.engine.model.ModelledTrial;
import org.jspecify.annotations.Nullable;

/**
 * An estimand under the name by which it is reported.
 *
 * @param nullValue what its p-value tests, on its own scale
 */
public record Target(
        String id,
        String description,
        Estimand estimand,
        Scale scale,
        double nullValue,
        Estimator.Kind kind,
        Role role,
        String label) {
    /** Describes a difference that is tested against 0. */
    public Target(String id, String description, Estimand estimand) {
        this(id, description, estimand, Scale.DIFFERENCE, 0, Estimator.Kind.EFFECT, Role.OTHER, id);
    }

    /** Returns an estimator on the scale that is wanted, or throws why the trial cannot give it. */
    public static Target of(Estimator estimator, ModelledTrial trial) {
        Scale wanted = trial.specification().scale();
        Scale scale = estimator.scale(wanted);
        if (wanted == Scale.RATIO && scale != wanted) {
            throw new UnavailableException("it has no form as a ratio; use --scale difference");
        }
        List<Optional<String>> reasons =
                estimator.population().stream().sorted().map(trial::whyEmpty).toList();
        if (!reasons.isEmpty() && reasons.stream().allMatch(Optional::isPresent)) {
            throw new UnavailableException((estimator.kind() == Estimator.Kind.STRATUM_SHARE
                            ? "it is 0 by construction, since "
                            : "it describes no one, since ")
                    + reasons.get(0).orElseThrow());
        }
        return new Target(
                estimator.id(),
                estimator.description(),
                trial.define(estimator),
                scale,
                estimator.nullValue(scale),
                estimator.kind(),
                estimator.role(),
                estimator.label());
    }

    /** Returns what inference is on: the estimand, or a ratio's logarithm. */
    public Estimand assessed() {
        return scale == Scale.RATIO ? estimand.map(Curve.LOG) : estimand;
    }

    /** Returns the value in the controls' standard deviations, if it is a difference in the outcome. */
    @Nullable
    Double effectSize(Parameters theta, @Nullable Sample sample) {
        boolean ofOutcome = kind == Estimator.Kind.EFFECT || kind == Estimator.Kind.STRATUM_EFFECT;
        return sample != null && sample.controlSd() > 0 && ofOutcome && scale == Scale.DIFFERENCE && nullValue == 0
                ? estimand.value(theta) / sample.controlSd()
                : null;
    }

    /** Takes a number from the estimand's scale to that of inference. */
    public double toAssessed(double value) {
        return scale == Scale.RATIO ? Math.log(value) : value;
    }

    /** Takes it back. */
    public double fromAssessed(double value) {
        return scale == Scale.RATIO ? Math.exp(value) : value;
    }
}
