package org.cacekit.diagnostics;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.result.Arm;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.variance.Fit;
import org.cacekit.engine.Run;
import org.cacekit.engine.model.Chance;
import org.cacekit.engine.model.ModelledTrial;
import org.cacekit.engine.model.Study;

/**
 * One arm, with the quantities in which its diagnostics are written.
 *
 * @param failure why its receipt model could not be written down, if it could not
 */
record Side(Condition condition, ModelledTrial trial, Study study, Optional<String> failure) {
    static List<Side> both(Study study, ModelledTrial trial) {
        return Stream.of(Condition.values())
                .map(arm -> new Side(arm, trial, study, failure(trial, arm)))
                .toList();
    }

    Quantity own() {
        return isTreated() ? trial.treated() : trial.control();
    }

    Quantity opposite() {
        return isTreated() ? trial.control() : trial.treated();
    }

    Quantity recipients() {
        return own().times(trial.receipt());
    }

    Quantity nonRecipients() {
        return own().times(trial.receipt().complement());
    }

    /** Returns everyone's probability of receipt in this arm, by which the other arm is weighted. */
    Quantity e() {
        return isTreated() ? trial.e1() : trial.e0();
    }

    /** Returns the model made anew within a group. */
    Chance modelWithin(Quantity people, String name) {
        return trial.receiptModelWithin(isTreated(), people, name);
    }

    Optional<Chance> model() {
        return failure.isPresent() ? Optional.empty() : trial.receiptModel(isTreated());
    }

    Optional<Chance> responseModel() {
        return trial.responseModel(isTreated());
    }

    boolean receiptVaries() {
        return arm().recipients() > 0 && arm().recipients() < arm().people();
    }

    /** Returns the blocks behind its own model, and behind the weights that make the other arm resemble its recipients. */
    List<Block> blocks() {
        return Stacks.behind(trial.designWeight()
                .times(canWeigh() ? e() : model().map(Chance::probability).orElse(Quantity.ONE)));
    }

    /** Tells whether a fit gives those weights. Linked receipt takes the models of both arms. */
    boolean isWeighedIn(Fit fit) {
        if (!canWeigh() || blocks().stream().anyMatch(block -> fit.defect(block).isPresent())) {
            return false;
        }
        Extent weights = Extent.of(fit, opposite().times(trial.designWeight()), e());
        return weights.most > 0 && Double.isFinite(weights.most - weights.least);
    }

    private boolean canWeigh() {
        return trial.specification().receiptOddsRatio() == 1
                ? failure.isEmpty()
                : Stream.of(Condition.values())
                        .allMatch(arm -> failure(trial, arm).isEmpty());
    }

    Arm arm() {
        return isTreated() ? study.sample().treatment() : study.sample().control();
    }

    /** Tells whether this arm's model has a covariate. */
    boolean models(Covariate covariate) {
        Specification spec = study.specification();
        return model().isPresent()
                && covariate.isAmong(isTreated() ? spec.receiptCovariatesTreatment() : spec.receiptCovariatesControl());
    }

    private boolean isTreated() {
        return condition == Condition.TREATMENT;
    }

    private static Optional<String> failure(ModelledTrial trial, Condition arm) {
        try {
            trial.receiptModel(arm == Condition.TREATMENT);
            return Optional.empty();
        } catch (RuntimeException failure) {
            return Optional.of(
                    Run.reason(failure, "the " + trial.specification().receiptModel() + " receipt model"));
        }
    }
}
