package org.cacekit.engine;

import java.util.List;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;

/** Further work on each study of an analysis, while its data are encoded and its models solved. */
public interface Examiner<T> {
    /** Returns the terms that the studies of a specification must describe. */
    default List<Term> described(Specification spec) {
        return List.of();
    }

    /** Examines a study. The warnings are those that hold for every study. */
    void examine(Study study, Analysis analysis, List<Warning> general);

    /** Takes note of an analysis whose sample supports no estimate. */
    void pass(Analysis analysis, String reason, List<Warning> general);

    /** Returns one result for each analysis so far. */
    List<T> found();
}
