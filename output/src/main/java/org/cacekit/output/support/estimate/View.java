package org.cacekit.output.support.estimate;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Results;
import org.cacekit.api.result.Role;
import org.cacekit.api.result.SubgroupTest;
import org.cacekit.api.result.Unavailable;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.api.trial.Estimator;
import org.cacekit.diagnostics.selection.SelectedModels;
import org.cacekit.output.support.Figures;
import org.cacekit.output.support.Naming;

/**
 * Results, and what a reader is shown of them.
 *
 * @param plugins the ids of estimators that plug-ins brought
 * @param selected what the lasso chose for each outcome, if it ran
 * @param options the options that gave the results and are no part of a specification
 */
public record View(Results results, Set<String> plugins, List<SelectedModels> selected, Map<String, Object> options) {
    static final String LATE = "late";
    private static final List<String> TWO_SIDED = List.of("cace-tc", "always-takers");
    private static final int FIRST_PLUGIN_RANK = 1000;

    public static View of(Results results, List<Estimator> known, List<SelectedModels> selected) {
        return new View(
                results,
                known.stream()
                        .filter(estimator -> estimator.rank() >= FIRST_PLUGIN_RANK)
                        .map(Estimator::id)
                        .collect(Collectors.toSet()),
                selected,
                Map.of());
    }

    public View withOptions(Map<String, Object> extra) {
        return new View(results, plugins, selected, extra);
    }

    View withResults(Results others) {
        return new View(others, plugins, selected, options);
    }

    public boolean hasEstimates() {
        return results.analyses().stream().anyMatch(Analysis::hasEstimates);
    }

    public Specification spec() {
        return results.provenance().specification();
    }

    public Naming naming() {
        return new Naming(results.provenance());
    }

    /** Returns the response covariates of one outcome's request. The results tell whether receipt joined the default. */
    public List<Term> responseCovariates(Specification request) {
        Stream<Term> receipt = spec().responseCovariates().stream()
                .filter(term -> spec().hasReceipt() && term.equals(Term.of(spec().receipt())));
        return Stream.concat(request.responseCovariates().stream(), receipt)
                .distinct()
                .toList();
    }

    /** Returns the estimators that are shown without {@code --details}: the main ones, those named, and plug-ins. */
    Stream<String> chosenIds(Analysis analysis) {
        return Stream.concat(
                Effect.estimates(analysis)
                        .filter(estimate -> isChosen(estimate.estimator(), estimate.role()))
                        .map(Estimate::estimator),
                analysis.unavailable().stream()
                        .filter(entry -> isChosen(entry.estimator(), entry.role()))
                        .map(Unavailable::estimator));
    }

    private boolean isChosen(String id, Role role) {
        return !spec().estimators().isEmpty() || isHeadline(id, role) || plugins.contains(id);
    }

    /** Tells whether an estimator leads the output: the main effects that say something here, and at times {@code late}. */
    public boolean isHeadline(Effect effect) {
        return isHeadline(effect.id(), effect.lower().role());
    }

    private boolean isHeadline(String id, Role role) {
        return id.equals(LATE) ? showsLate() : role.equals(Role.MAIN) && !(TWO_SIDED.contains(id) && isOneSided());
    }

    /** It stands in for effects that coincide or do not exist, and beside those whose receipt models fail a check. */
    boolean showsLate() {
        return isOneSided() || warns("never-served-effect");
    }

    /** Tells whether no control was served, and the choice of estimators was left to us. */
    boolean isOneSided() {
        return spec().hasReceipt()
                && spec().estimators().isEmpty()
                && results.analyses().stream()
                        .allMatch(analysis -> analysis.sample().control().recipients() == 0);
    }

    boolean warns(String code) {
        return results.analyses().stream().anyMatch(analysis -> warns(analysis, code));
    }

    static boolean warns(Analysis analysis, String code) {
        return analysis.warnings().stream().anyMatch(warning -> warning.code().equals(code));
    }

    /** Returns the dagger of a test, which is in doubt if one of the estimates that it compares is. */
    String mark(SubgroupTest test) {
        return compared(test).allMatch(estimate -> estimate.caveats().isEmpty()) ? "" : Figures.DAGGER;
    }

    Stream<Estimate> compared(SubgroupTest test) {
        return results.analyses().stream()
                .filter(analysis ->
                        analysis.outcome().equals(test.outcome()) && Objects.equals(analysis.arm(), test.arm()))
                .flatMap(analysis -> analysis.find(test.estimator()).stream());
    }
}
