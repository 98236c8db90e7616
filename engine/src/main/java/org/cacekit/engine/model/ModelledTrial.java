package org.cacekit.engine.model;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.trial.ReceiptMethod;
import org.cacekit.api.trial.Trial;
import org.cacekit.api.variance.Fit;

/** A {@link Trial}, with what the engine needs to know of the formulas behind it. One thread at a time. */
public interface ModelledTrial extends Trial {
    /** Makes the trial of a study. */
    @FunctionalInterface
    interface Maker {
        ModelledTrial of(Study study, ReceiptMethod receipt);
    }

    /**
     * Returns this trial under a specification that differs at most in its deltas, odds ratio and scale. The two share
     * their models, and one stack may hold blocks of both.
     */
    ModelledTrial under(Specification assumed);

    /** Returns an estimator's estimand, with block effects in a form that all of its blocks can handle. */
    Estimand define(Estimator estimator);

    /**
     * Returns the trial of another outcome of the same people, whose batches have the columns that were added here. It
     * shares the receipt and response models, unless a part looked at the data to make them.
     */
    ModelledTrial following(Study study);

    /** Returns an arm's receipt model, unless receipt is constant there. */
    Optional<Chance> receiptModel(boolean treatmentArm);

    /** Returns the same model made anew for the people for whom a quantity is 1. */
    Chance receiptModelWithin(boolean treatmentArm, Quantity people, String name);

    /** Returns an arm's response model, if there are attrition weights and not all in the arm respond. */
    Optional<Chance> responseModel(boolean treatmentArm);

    /** Returns the receipt and response models that have been made so far. */
    List<Chance> chances();

    /** Returns the weights and the outcome of an estimand that is one weighted gap, on either scale. */
    Optional<Weighting> weighting(Estimand estimand);

    /** Returns the ITT as a difference. */
    Estimand intentionToTreat();

    /** Returns what a user should know about the assumptions behind a fit, and the warnings that parts raised. */
    List<Warning> warnings(Fit fit);

    /** Returns the receipt model's sentences for the methods paragraph, if it was used. */
    List<String> methods();

    /** The weight, design weight included, under which an outcome is compared between the arms. */
    record Weighting(Quantity weight, Quantity outcome) implements Serializable {}
}
