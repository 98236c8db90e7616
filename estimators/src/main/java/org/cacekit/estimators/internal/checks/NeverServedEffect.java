package org.cacekit.estimators.internal.checks;

import java.util.List;
import java.util.Map;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.result.Warning;
import org.cacekit.api.trial.Check;
import org.cacekit.api.trial.Evidence;
import org.cacekit.api.trial.Stratum;
import org.cacekit.api.trial.Trial;
import org.cacekit.api.trial.UnavailableException;
import org.cacekit.estimators.internal.BuiltIn;
import org.cacekit.estimators.support.PValue;

/** Doubts the effects that use a receipt model if {@code effect-00}, which is 0 when they are sound, has p &lt; 0.01. */
final class NeverServedEffect implements Check {
    private static final double LEVEL = 0.01;

    @Override
    public String id() {
        return "never-served-effect";
    }

    @Override
    public String description() {
        return "an effect on people who are served in neither arm";
    }

    @Override
    public List<Estimand> estimands(Trial trial, Map<String, Estimand> reported) {
        if (ArmModel.usedBy(reported.values(), trial).isEmpty()
                || trial.whyEmpty(Stratum.NEVER).isPresent()) {
            throw new UnavailableException("no estimate uses a receipt model, or everybody is served in some arm");
        }
        return List.of(BuiltIn.EFFECT_00.define(trial));
    }

    @Override
    public List<Warning> examine(Evidence evidence) {
        List<String> doubted = ArmModel.effectsUsing(ArmModel.behindEffects(evidence), evidence);
        return evidence.estimate(BuiltIn.EFFECT_00.define(evidence.trial())).stream()
                .filter(effect -> effect.pValue() < LEVEL && !doubted.isEmpty())
                .map(effect -> new Warning(
                        id(),
                        "People served in neither arm show an effect (effect-00, " + PValue.text(effect.pValue())
                                + "), so either the covariates miss why people are served or the offer itself matters; lead with the ITT, and run cacekit sensitivity.",
                        doubted))
                .toList();
    }
}
