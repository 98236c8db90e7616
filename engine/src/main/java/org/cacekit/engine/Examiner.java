package org.cacekit.engine;

import java.util.List;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.engine.estimate.Estimation;
import org.cacekit.engine.impute.CompletedSets;

/** Further work on each study of an analysis, while its data are encoded and its models solved. */
public interface Examiner<T> {
    /** Is told, before anything else, which data sets will be analysed. Without imputation there is one. */
    default void begin(CompletedSets sets) {}

    /** Tells whether it is shown the studies of every completed data set, and not only of the first. */
    default boolean examinesEverySet() {
        return false;
    }

    /** Returns the terms that the studies of a specification must describe. */
    default List<Term> described(Specification spec) {
        return List.of();
    }

    /** Examines a study with its solved estimators. */
    void examine(Estimation estimation, Analysis analysis);

    /** Is shown, just before that, any estimators that kept a sample of their own. */
    default void examineOwnSample(Estimation estimation) {}

    /** Takes note of an analysis whose sample supports no estimate. The warnings are those that hold for every study. */
    void pass(Analysis analysis, String reason, List<Warning> general);

    /** Returns one result for each analysis so far. */
    List<T> found();
}
