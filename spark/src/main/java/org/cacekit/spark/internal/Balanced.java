package org.cacekit.spark.internal;

import java.util.ArrayList;
import java.util.List;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Results;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.diagnostics.Balance;
import org.cacekit.diagnostics.Diagnostics;
import org.cacekit.engine.Examiner;
import org.cacekit.engine.Run;
import org.cacekit.engine.estimate.Estimation;
import org.cacekit.engine.source.Source;

/**
 * Estimates with their balance tables.
 *
 * @param tables one for each analysis, in their order; empty where nothing can be estimated
 */
public record Balanced(Results results, List<List<Balance>> tables) {

    /** Makes both from one encoding of each sample. */
    static Balanced of(Source source, Specification spec, Run run) {
        Tables tables = new Tables(run, new ArrayList<>());
        return new Balanced(run.analyse(source, spec, List.of(spec), List.of(tables)), tables.found());
    }

    private record Tables(Run run, List<List<Balance>> found) implements Examiner<List<Balance>> {
        @Override
        public List<Term> described(Specification spec) {
            return spec.allCovariates();
        }

        @Override
        public void examine(Estimation estimation, Analysis analysis) {
            found.add(Diagnostics.balance(estimation.study(), run));
        }

        @Override
        public void pass(Analysis analysis, String reason, List<Warning> general) {
            found.add(List.of());
        }
    }
}
