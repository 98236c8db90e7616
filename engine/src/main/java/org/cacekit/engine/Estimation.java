package org.cacekit.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cacekit.api.OptionException;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Unavailable;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Scale;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.trial.Trial;
import org.cacekit.api.trial.UnavailableException;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.VarianceMethod;
import org.cacekit.common.Names;
import org.cacekit.engine.internal.stack.Faults;
import org.cacekit.engine.internal.stack.SolvedStack;

/** Some estimators on one study: defined, solved together, and assessed. */
public final class Estimation {
    private final Study study;
    private final Vocabulary trial;
    private final List<Estimator> estimators;
    private final List<Target> targets = new ArrayList<>();
    private final List<Unavailable> undefined = new ArrayList<>();
    private final SolvedStack fit;

    /**
     * Defines the estimators and solves their blocks. One that fails is unavailable, with the reason.
     *
     * @throws OptionException if two different blocks have one name
     */
    public Estimation(Study study, Vocabulary trial, List<Estimator> estimators) {
        this.study = study;
        this.trial = trial;
        this.estimators = estimators;
        for (Estimator estimator : estimators) {
            try {
                targets.add(define(estimator, trial));
            } catch (RuntimeException failure) {
                undefined.add(new Unavailable(estimator.id(), Faults.reason(failure, "its definition")));
            }
        }
        requireDistinctNames(targets);
        fit = study.stack(
                trial, Stacks.of(targets.stream().map(Target::estimand).toList()));
    }

    /** Returns the estimators that this trial defines. */
    public List<Target> targets() {
        return List.copyOf(targets);
    }

    public Fit fit() {
        return fit;
    }

    /** Returns the weights of the estimators that are weighted gaps and have a value, by id. */
    public Map<String, Vocabulary.Weighting> weightings() {
        Map<String, Vocabulary.Weighting> weightings = new LinkedHashMap<>();
        for (Target target : targets) {
            trial.weighting(target.estimand())
                    .filter(own -> fit.obstacle(target.estimand()).isEmpty())
                    .ifPresent(own -> weightings.put(target.id(), own));
        }
        return weightings;
    }

    Optional<RuntimeException> failure() {
        return fit.failure();
    }

    /** Returns the analysis, whose warnings begin with those given. */
    public Analysis analysis(VarianceMethod variance, List<Warning> earlier) {
        ArmWeights weights = new ArmWeights(fit, weightings());
        Findings findings = Inference.of(fit, variance, targets, weights.controlMeans());
        List<Warning> warnings = new ArrayList<>(earlier);
        warnings.addAll(trial.warnings(fit));
        warnings.addAll(study.warnings());
        warnings.addAll(FitWarnings.of(fit, trial));
        warnings.addAll(findings.warnings());
        warnings.addAll(weights.warnings(findings.estimates()));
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
                warnings,
                study.specification().scale(),
                study.arm());
    }

    /** Returns an estimator on the scale that is wanted, or throws why the trial cannot give it. */
    public static Target define(Estimator estimator, Vocabulary trial) {
        Scale wanted = trial.specification().scale();
        Scale scale = estimator.scale(wanted);
        if (wanted == Scale.RATIO && scale != wanted) {
            throw new UnavailableException("it has no form as a ratio; use --scale difference");
        }
        requireSomebody(estimator, trial);
        return new Target(
                estimator.id(), estimator.description(), trial.define(estimator), scale, estimator.nullValue(scale));
    }

    private static void requireDistinctNames(List<Target> targets) {
        Map<String, Map.Entry<Block, String>> owners = new HashMap<>();
        for (Target target : targets) {
            for (Block block : target.estimand().stack()) {
                Map.Entry<Block, String> first = owners.putIfAbsent(block.name(), Map.entry(block, target.id()));
                if (first != null && !first.getKey().equals(block)) {
                    throw new OptionException("The estimators " + first.getValue() + " and " + target.id()
                            + " have different blocks named " + Names.quote(block.name())
                            + ". Rename one of the blocks, or leave one estimator out with --estimators.");
                }
            }
        }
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
