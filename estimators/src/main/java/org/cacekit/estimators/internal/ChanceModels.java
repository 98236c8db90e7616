package org.cacekit.estimators.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.cacekit.api.CacekitException;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.result.Arm;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.trial.ReceiptArm;
import org.cacekit.api.trial.ReceiptMethod;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.trial.Trial;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.api.trial.UnavailableException;
import org.cacekit.engine.Run;
import org.cacekit.engine.encode.EncodedSample;
import org.cacekit.engine.model.Chance;
import org.cacekit.engine.model.Study;
import org.cacekit.estimators.blocks.Regression;

/**
 * A sample's models of response and receipt, each made once. The trials of other assumptions share them, and so do those
 * of other outcomes of the same people, unless a receipt method looked at the data and so may have seen the outcome.
 */
final class ChanceModels {
    private final ReceiptMethod method;
    private final LeastSquares regressions;
    private final Map<Boolean, Chance> response = new TreeMap<>(Comparator.reverseOrder());
    private final Map<Boolean, Chance> receipt = new TreeMap<>(Comparator.reverseOrder());
    private final Map<Boolean, Optional<List<Regressor>>> withinBlocks = new HashMap<>();
    private final Set<Warning> warnings = new LinkedHashSet<>();
    private final Quantity designWeight;
    private boolean inMethod;
    private boolean sawData;

    ChanceModels(EncodedSample encoded, ReceiptMethod method) {
        this.method = method;
        regressions = new LeastSquares(encoded.columns());
        Quantity assigned = Quantity.column(TrialColumns.WEIGHT);
        Quantity responds = Quantity.column(TrialColumns.RESPONDS);
        for (boolean arm : List.of(true, false)) {
            if (encoded.armsWithAttrition().contains(arm)) {
                Regression logit = Regression.logit(
                        regressions.unique(name(arm) + "-arm response"),
                        withIntercept(encoded.columns().response(arm)),
                        assigned.times(inArm(arm)),
                        responds);
                response.put(
                        arm,
                        new Chance(
                                logit.name(),
                                "response",
                                logit.regressors(),
                                logit.weight(),
                                responds,
                                logit.fitted()));
            }
        }
        Quantity responding = inArm(true).select(responding(true), responding(false));
        // Under attrition weights, d becomes d / (fitted chance) for those who respond and 0 for the rest.
        designWeight = response.isEmpty() ? assigned : responds.select(assigned.dividedBy(responding), Quantity.ZERO);
    }

    /** Returns the models for another outcome of the same people. */
    ChanceModels following(EncodedSample encoded) {
        return sawData ? new ChanceModels(encoded, method) : this;
    }

    LeastSquares regressions() {
        return regressions;
    }

    Quantity designWeight() {
        return designWeight;
    }

    Optional<Chance> response(boolean arm) {
        return Optional.ofNullable(response.get(arm));
    }

    /** Returns an arm's receipt model, unless receipt is constant there. */
    Optional<Chance> receipt(Study study, Trial trial, boolean arm) {
        if (varies(study, arm) && !receipt.containsKey(arm)) {
            receipt.put(arm, model(study, trial, arm, inArm(arm), inArm(!arm), name(arm) + "-arm receipt"));
        }
        return Optional.ofNullable(receipt.get(arm));
    }

    /** Makes an arm's receipt model for some of its people, and of the other arm's. */
    Chance model(Study study, Trial trial, boolean arm, Quantity own, Quantity opposite, String name) {
        if (inMethod) {
            throw new UnavailableException(
                    "the " + method.id() + " receipt model asks for the chances that it is to give");
        }
        ReceiptArm asked =
                new ReceiptArm(regressions.unique(name), own, opposite, withIntercept(columns(study, trial, arm)));
        inMethod = true;
        try {
            return new Chance(
                    asked.name(),
                    "receipt",
                    asked.regressors(),
                    designWeight.times(own),
                    trial.receipt(),
                    method.probability(trial, asked));
        } catch (CacekitException | UnavailableException | CancellationException clear) {
            throw clear;
        } catch (RuntimeException | Error failure) {
            throw new UnavailableException(Run.reason(failure, "the " + method.id() + " receipt model") + " (in "
                    + method.getClass().getName() + ")");
        } finally {
            inMethod = false;
        }
    }

    /** Returns the columns of an arm's receipt model, without the intercept. */
    List<Regressor> columns(Study study, Trial trial, boolean arm) {
        return withinBlocks(study, trial, arm).orElse(study.columns().receipt(arm));
    }

    /** Returns them if the model allows for blocks. */
    Optional<List<Regressor>> withinBlocks(Study study, Trial trial, boolean arm) {
        return withinBlocks.computeIfAbsent(
                arm,
                key -> varies(study, arm)
                        ? BlockUptake.columns(trial, arm, study.columns().receipt(arm), study::addColumns)
                        : Optional.empty());
    }

    List<Chance> all() {
        return Stream.concat(response.values().stream(), receipt.values().stream())
                .toList();
    }

    /** Tells whether the receipt method is at work, so that what is asked of the trial now is its doing. */
    boolean isInMethod() {
        return inMethod;
    }

    /** Notes that a part has looked at the data. */
    void lookedAtData() {
        sawData |= inMethod;
    }

    void warn(Warning warning) {
        warnings.add(warning);
    }

    List<Warning> warnings() {
        List<Warning> all = new ArrayList<>(warnings);
        List<String> arms = receipt.keySet().stream()
                .filter(arm -> Objects.requireNonNull(withinBlocks.get(arm)).isPresent())
                .map(ChanceModels::name)
                .toList();
        if (!arms.isEmpty()) {
            all.add(
                    new Warning(
                            "block-uptake",
                            (arms.size() == 2
                                            ? "The receipt models allow"
                                            : "The " + arms.get(0) + " arm's receipt model allows")
                                    + " for blocks, by each block's uptake and by covariates that are centred within blocks. --block-uptake off ignores the blocks."));
        }
        return all;
    }

    List<String> methods(Settings settings) {
        return receipt.isEmpty() ? List.of() : List.of(method.method(settings));
    }

    static Arm arm(Study study, boolean treatmentArm) {
        return treatmentArm ? study.sample().treatment() : study.sample().control();
    }

    static Quantity inArm(boolean treatmentArm) {
        return Quantity.column(treatmentArm ? TrialColumns.TREATED : TrialColumns.CONTROL);
    }

    static String name(boolean treatmentArm) {
        return treatmentArm ? "treatment" : "control";
    }

    private Quantity responding(boolean arm) {
        return response(arm).map(Chance::probability).orElse(Quantity.ONE);
    }

    private static boolean varies(Study study, boolean treatmentArm) {
        Arm arm = arm(study, treatmentArm);
        return arm.recipients() > 0 && arm.recipients() < arm.people();
    }

    private static List<Regressor> withIntercept(List<Regressor> columns) {
        return LeastSquares.join(List.of(Regressor.INTERCEPT), columns);
    }
}
