package org.cacekit.diagnostics;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cacekit.api.spec.Term;
import org.cacekit.api.spec.Variable;
import org.cacekit.api.trial.Regressor;
import org.cacekit.engine.model.Study;

/** One column to describe, with the term from which it comes. */
record Covariate(Term term, Regressor column) {
    /** Returns the columns of some described terms, each once. */
    static List<Covariate> of(Study study, List<Term> terms) {
        Map<String, Covariate> distinct = new LinkedHashMap<>();
        for (Term term : terms) {
            study.encoded()
                    .description(term)
                    .forEach(column -> distinct.putIfAbsent(column.column(), new Covariate(term, column)));
        }
        return List.copyOf(distinct.values());
    }

    /** Returns the indicator of a column's gaps, if that column is made from one number that has any. */
    static Optional<Regressor> gapsOf(Regressor x, List<Covariate> all, Study study) {
        return all.stream()
                .filter(own -> own.column.equals(x) && own.term.variables().size() == 1)
                .flatMap(own -> study.encoded().description(own.term).stream()
                        .filter(other ->
                                other.label().equals(own.term.variables().get(0).column() + " (missing)")))
                .filter(gaps -> !gaps.equals(x))
                .findFirst();
    }

    /** Tells whether a model has its term, in whatever order the variables are written. */
    boolean isAmong(List<Term> terms) {
        return terms.stream().anyMatch(own -> variables(own).equals(variables(term)));
    }

    /** Tells whether it is made from any of the same columns of the data as another. */
    boolean overlaps(Covariate other) {
        return term.variables().stream()
                .anyMatch(own -> other.term.variables().stream()
                        .anyMatch(its -> its.column().equals(own.column())));
    }

    private static List<String> variables(Term term) {
        return term.variables().stream().map(Variable::toString).sorted().toList();
    }
}
