package org.cacekit.api.trial;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.result.Sample;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Scale;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.api.variance.Fit;

/**
 * The vocabulary in which estimators are written. Means and regressions apply the design weight themselves, and two
 * requests for the same one share a block, whatever their names. cacekit implements this interface, and later releases
 * may add to it.
 */
public interface Trial {
    /** Returns T: 1 in the treatment arm and 0 in the control arm. */
    Quantity treated();

    /** Returns 1 &minus; T. */
    Quantity control();

    /** Returns r: 1 for those who received the service. */
    Quantity receipt();

    /** Returns y, in the user's units. */
    Quantity outcome();

    /** Returns d, from survey weights, equal cluster weights, chances of assignment and attrition weights. A block of your own must multiply by it. */
    Quantity designWeight();

    /** Returns everyone's probability of receipt under treatment. For controls it allows for their own receipt, if the arms' receipt is linked. */
    Quantity e1();

    /** Returns everyone's probability of receipt under control. For the treated it allows for their own receipt, if the arms' receipt is linked. */
    Quantity e0();

    /** Returns the probability of receipt in the arm that a person is not in: e0 if treated, and e1 if not. */
    Quantity other();

    /**
     * Returns y + &delta;(1 &minus; other) where {@code where} is 1 and y elsewhere, with the sensitivity parameter
     * &delta;<sub>1</sub> for the treated and &delta;<sub>0</sub> for controls. It is the outcome to use for people
     * whose weight is a fitted probability.
     */
    Quantity shiftedOutcome(Quantity where);

    /** Returns the outcome model's columns: block effects and covariates, without an intercept. */
    List<Regressor> covariates();

    /** Tells whether either receipt model has a covariate. */
    boolean hasReceiptCovariates();

    /** Says why nobody can be in a stratum, if receipt is constant in an arm in a way that rules it out. */
    Optional<String> whyEmpty(Stratum stratum);

    /** Returns the treatment-control gap in a least-squares fit of y on (T, 1 &minus; T, X) with these weights. */
    default Estimand gap(String name, Quantity weight) {
        return gap(name, weight, outcome());
    }

    /** Returns the same gap for another outcome. */
    Estimand gap(String name, Quantity weight, Quantity outcome);

    /** Returns the coefficient of a column in a least-squares fit of an outcome on (1, X) and that column, with these weights. */
    default Estimand coefficient(String name, Quantity weight, Quantity outcome, Regressor column) {
        throw new UnsupportedOperationException("Only the trials that cacekit makes have this.");
    }

    /** Returns the weighted mean of a value. */
    Estimand mean(String name, Quantity weight, Quantity value);

    /** Returns everyone's fitted value from a least-squares fit of an outcome on (1, X) with these weights. */
    Quantity prediction(String name, Quantity weight, Quantity outcome);

    /** Returns everyone's fitted value from a least-squares fit of an outcome on an intercept and these columns. */
    default Quantity prediction(String name, Quantity weight, Quantity outcome, List<Regressor> columns) {
        throw new UnsupportedOperationException("Only the trials that cacekit makes have this.");
    }

    /** Returns a weighted mean as a quantity that is the same in every row, for use in other blocks. */
    default Quantity average(String name, Quantity weight, Quantity value) {
        return prediction(name, weight, value, List.of());
    }

    /** Returns a {@link #gap} on the scale that is wanted: itself, or 1 + gap / the controls' weighted mean. */
    default Estimand effect(String name, Quantity weight, Quantity outcome) {
        Estimand gap = gap(name, weight, outcome);
        return specification().scale() == Scale.DIFFERENCE
                ? gap
                : Estimand.constant(1)
                        .plus(gap.dividedBy(
                                mean(name + " control mean", control().times(weight), outcome)));
    }

    /** Returns everyone's chance of receipt in one arm given the covariates alone, as the receipt model fits it. */
    default Quantity fittedReceipt(boolean treatmentArm) {
        return treatmentArm ? e1() : e0();
    }

    /** Returns the outcome model's covariates without the block effects. */
    default List<Regressor> baselineCovariates() {
        throw new UnsupportedOperationException("Only the trials that cacekit makes have this.");
    }

    /** Returns the columns of one arm's receipt model, without an intercept; none if receipt is constant there. */
    default List<Regressor> receiptCovariates(boolean treatmentArm) {
        throw new UnsupportedOperationException("Only the trials that cacekit makes have this.");
    }

    /**
     * Returns the columns of a term that an estimator {@linkplain Estimator#terms asked for}: the number and any indicator of
     * its gaps, or an indicator for every level of a category.
     */
    default List<Regressor> regressors(Term term) {
        throw new UnsupportedOperationException("Only the trials that cacekit makes have this.");
    }

    /** Returns what was asked for. Its settings hold the components' own. */
    default Specification specification() {
        throw new UnsupportedOperationException("Only the trials that cacekit makes have this.");
    }

    /** Solves some blocks at once, for an estimator that must look at the data or a first fit before it is defined. */
    default Fit solve(List<Block> blocks) {
        throw new UnsupportedOperationException("Only the trials that cacekit makes have this.");
    }

    /** Returns the same columns as they were before the model allowed for blocks. */
    default List<Regressor> baselineReceiptCovariates(boolean treatmentArm) {
        return receiptCovariates(treatmentArm);
    }

    /** Tells whether an arm's receipt model allows for blocks, by columns within blocks and each block's uptake. */
    default boolean receiptAllowsForBlocks(boolean treatmentArm) {
        return false;
    }

    /** Returns a column that an estimator {@linkplain Estimator#furtherOutcomes asked for}, in the user's units. */
    default Quantity furtherOutcome(String column) {
        throw new UnsupportedOperationException("Only the trials that cacekit makes have this.");
    }

    /**
     * Returns how much service each person had.
     *
     * @throws UnavailableException if no dose is named
     */
    default Quantity dose() {
        if (specification().dose().isEmpty()) {
            throw new UnavailableException("it needs a dose; name that column with --dose");
        }
        return Quantity.column(TrialColumns.DOSE);
    }

    /** Returns who is analysed. */
    default Sample sample() {
        throw new UnsupportedOperationException("Only the trials that cacekit makes have this.");
    }

    /** Makes one pass over the data, in which the design weight and any quantity without parameters can be evaluated. */
    default <R extends Serializable> R fold(Fold<Evaluation, R> fold) {
        return solve(Stacks.behind(designWeight())).fold(fold);
    }

    /**
     * Adds columns to the data, such as predictions from what a {@link #fold} found. They are data from then on: no
     * variance allows for how they were made, the bootstrap keeps them, and the results say so.
     *
     * @param labels their names for users
     */
    default List<Regressor> addColumns(List<String> labels, ColumnMaker maker) {
        throw new UnsupportedOperationException("Only the trials that cacekit makes have this.");
    }

    /**
     * Deals the units of each arm into folds of nearly equal size, and returns the column of each person's fold, from 0.
     * The deal follows from the seed and the units' labels, or without clusters from the people's places in the table.
     *
     * @throws IllegalArgumentException if the count is below 2
     */
    default Regressor folds(int count) {
        throw new UnsupportedOperationException("Only the trials that cacekit makes have this.");
    }

    /** Adds a warning to the results. It is a caveat if it names estimators that it doubts. */
    default void warn(Warning warning) {
        throw new UnsupportedOperationException("Only the trials that cacekit makes have this.");
    }
}
