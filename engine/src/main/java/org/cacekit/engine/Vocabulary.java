package org.cacekit.engine;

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
public interface Vocabulary extends Trial {
    /** Makes the vocabulary of a study. */
    @FunctionalInterface
    interface Maker {
        Vocabulary of(Study study, ReceiptMethod receipt);
    }

    /**
     * Returns this trial under a specification that differs at most in its deltas, odds ratio and scale. The two share
     * their models, and one stack may hold blocks of both.
     */
    Vocabulary under(Specification assumed);

    /** Returns an estimator's estimand, with block effects in a form that all of its blocks can handle. */
    Estimand define(Estimator estimator);

    /** Goes on with another outcome of the same people, keeping the blocks made so far. */
    void turnTo(Study study);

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

    /** Returns what a user should know about the assumptions behind a fit. */
    List<Warning> warnings(Fit fit);

    /** The weight, design weight included, under which an outcome is compared between the arms. */
    record Weighting(Quantity weight, Quantity outcome) implements Serializable {}
}
