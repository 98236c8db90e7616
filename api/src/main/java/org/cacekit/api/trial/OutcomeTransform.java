package org.cacekit.api.trial;

import java.io.Serializable;
import org.cacekit.api.Component;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;

/**
 * Replaces the outcome by a function of the sample, as a censored time is replaced by its pseudo-value. It runs once the
 * people and their design weights are known, and every estimator, check and variance then sees the new outcome. That is
 * data from then on: no variance allows for how it was made, and the bootstrap keeps it.
 */
public interface OutcomeTransform extends Component {
    /** Tells whether it replaces the outcomes of an analysis. An analysis to which two apply is refused. */
    boolean appliesTo(Specification specification);

    /**
     * Reads a sample, and returns what makes the one new column from batches like those that it read.
     *
     * @throws UnavailableException if this sample has no such outcome
     */
    ColumnMaker fit(Data data);

    /** Returns its sentence for the methods paragraph of a report. */
    default String method(Specification specification) {
        return "The outcome was replaced by " + description() + ".";
    }

    /** The people who are analysed for one outcome. cacekit implements this interface, and later releases may add to it. */
    interface Data {
        /** Returns what was asked for. */
        Specification specification();

        /**
         * Makes one pass. Batches have the {@link TrialColumns} of assignment, receipt, responding, the weight, the outcome
         * and the further outcomes.
         */
        <R extends Serializable> R fold(Fold<Batch, R> fold);

        /** Adds a warning to the results. */
        void warn(Warning warning);
    }
}
