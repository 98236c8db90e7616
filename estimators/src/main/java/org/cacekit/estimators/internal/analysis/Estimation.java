package org.cacekit.estimators.internal.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Unavailable;
import org.cacekit.api.result.Warning;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.trial.Trial;
import org.cacekit.api.trial.UnavailableException;
import org.cacekit.estimators.internal.engine.Findings;
import org.cacekit.estimators.internal.engine.Inference;
import org.cacekit.estimators.internal.engine.SolvedStack;
import org.cacekit.estimators.internal.engine.Target;
import org.cacekit.estimators.internal.engine.Tools;
import org.cacekit.estimators.internal.trial.FitWarnings;
import org.cacekit.estimators.internal.trial.Study;

/** Some estimators on one study: defined, solved together, and assessed. */
public final class Estimation {
    private final Study study;
    private final List<Estimator> estimators;
    private final Tools tools;
    private final List<Target> targets = new ArrayList<>();
    private final List<Unavailable> undefined = new ArrayList<>();
    private final SolvedStack fit;

    public Estimation(Study study, Trial trial, List<Estimator> estimators, Tools tools) {
        this.study = study;
        this.estimators = estimators;
        this.tools = tools;
        for (Estimator estimator : estimators) {
            try {
                requireSomebody(estimator, trial);
                targets.add(new Target(estimator.id(), estimator.description(), estimator.define(trial)));
            } catch (UnavailableException e) {
                undefined.add(new Unavailable(estimator.id(), String.valueOf(e.getMessage())));
            }
        }
        fit = study.fit(targets, tools);
    }

    /** Returns the estimators that this trial defines. */
    public List<Target> targets() {
        return List.copyOf(targets);
    }

    public SolvedStack fit() {
        return fit;
    }

    /** Returns the analysis, whose warnings begin with those given. */
    public Analysis analysis(List<Warning> earlier) {
        Findings findings = Inference.of(fit, tools.variance(), targets);
        List<Warning> warnings = new ArrayList<>(earlier);
        warnings.addAll(study.warnings());
        warnings.addAll(FitWarnings.of(fit));
        warnings.addAll(findings.warnings());
        List<Estimate> effects = new ArrayList<>();
        List<Estimate> strata = new ArrayList<>();
        List<Unavailable> unavailable = new ArrayList<>();
        for (Estimator estimator : estimators) {
            for (Estimate estimate : findings.estimates()) {
                if (estimate.estimator().equals(estimator.id())) {
                    (estimator.kind() == Estimator.Kind.EFFECT ? effects : strata).add(estimate);
                    negativeShare(estimator, estimate).ifPresent(warnings::add);
                }
            }
            Stream.concat(undefined.stream(), findings.unavailable().stream())
                    .filter(entry -> entry.estimator().equals(estimator.id()))
                    .forEach(unavailable::add);
        }
        return new Analysis(
                study.outcome(),
                study.subgroup(),
                findings.variance(),
                study.sample(),
                effects,
                strata,
                unavailable,
                warnings);
    }

    private static void requireSomebody(Estimator estimator, Trial trial) {
        List<Optional<String>> reasons =
                estimator.population().stream().sorted().map(trial::whyEmpty).toList();
        if (!reasons.isEmpty() && reasons.stream().allMatch(Optional::isPresent)) {
            String reason = reasons.get(0).orElseThrow();
            throw new UnavailableException(
                    estimator.kind() == Estimator.Kind.STRATUM_SHARE
                            ? "it is 0 by construction, since " + reason
                            : "it describes no one, since " + reason);
        }
    }

    private static Optional<Warning> negativeShare(Estimator estimator, Estimate estimate) {
        return estimator.kind() == Estimator.Kind.STRATUM_SHARE && estimate.estimate() < 0
                ? Optional.of(
                        new Warning(
                                "negative-share",
                                estimator.id()
                                        + " is negative. The stratum may be nearly empty, or the receipt models or their independence may be wrong."))
                : Optional.empty();
    }
}
