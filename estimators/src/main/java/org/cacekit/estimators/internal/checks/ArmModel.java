package org.cacekit.estimators.internal.checks;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.trial.Evidence;
import org.cacekit.api.trial.Trial;
import org.cacekit.api.trial.UnavailableException;

/** The receipt model of one arm, of whatever kind. In an arm where receipt is constant, nothing uses it. */
record ArmModel(Trial trial, boolean treated) {
    /** Returns the models that some estimands use, the treatment arm's first. */
    static List<ArmModel> usedBy(Collection<Estimand> estimands, Trial trial) {
        return Stream.of(true, false)
                .map(treated -> new ArmModel(trial, treated))
                .filter(model ->
                        trial.specification().hasReceipt() && estimands.stream().anyMatch(model::isUsedBy))
                .toList();
    }

    /** Returns the models that some reported effect uses. */
    static List<ArmModel> behindEffects(Evidence evidence) {
        return usedBy(effects(evidence).values(), evidence.trial());
    }

    /** Returns the ids of the reported effects that use any of some models. */
    static List<String> effectsUsing(Collection<ArmModel> models, Evidence evidence) {
        return effects(evidence).entrySet().stream()
                .filter(effect -> models.stream().anyMatch(model -> model.isUsedBy(effect.getValue())))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Names one or both models, for a sentence. */
    static String name(Collection<ArmModel> models) {
        return models.size() == 2
                ? "both arms"
                : models.iterator().next().treated ? "the treatment arm" : "the control arm";
    }

    Quantity arm() {
        return treated ? trial.treated() : trial.control();
    }

    Quantity e() {
        return trial.fittedReceipt(treated);
    }

    /** A model without blocks, such as one that is fitted out of fold, is known by the columns that it added. */
    private boolean isUsedBy(Estimand estimand) {
        Quantity e;
        try {
            e = e();
        } catch (UnavailableException noModel) {
            return false;
        }
        List<Block> own = Stacks.behind(e);
        return own.isEmpty()
                ? !e.columns().isEmpty()
                        && estimand.stack().stream()
                                .anyMatch(block -> e.columns().stream().allMatch(block::reads))
                : estimand.stack().containsAll(own);
    }

    private static Map<String, Estimand> effects(Evidence evidence) {
        Map<String, Estimand> effects = new LinkedHashMap<>(evidence.reported());
        effects.keySet()
                .removeIf(id -> evidence.kind(id) != Estimator.Kind.EFFECT
                        && evidence.kind(id) != Estimator.Kind.STRATUM_EFFECT);
        return effects;
    }
}
