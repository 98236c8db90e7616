package org.cacekit.engine.estimate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.cacekit.api.OptionException;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Role;
import org.cacekit.api.result.Unavailable;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.trial.Check;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.VarianceMethod;
import org.cacekit.common.Names;
import org.cacekit.engine.internal.plugin.Faults;
import org.cacekit.engine.model.ModelledTrial;
import org.cacekit.engine.model.Study;

/** Some estimators on one study: defined, solved together, and assessed. */
public final class Estimation {
    private final Study study;
    private final ModelledTrial trial;
    private final List<String> order = new ArrayList<>();
    private final List<Target> targets = new ArrayList<>();
    private final List<Unavailable> undefined = new ArrayList<>();
    private final Map<String, String> methods = new HashMap<>();
    private final CheckRunner caveats;
    private final Fit fit;

    /** Defines the estimators and solves their blocks, with no checks. */
    public Estimation(Study study, ModelledTrial trial, List<Estimator> estimators) {
        this(study, trial, estimators, List.of(), false);
    }

    /**
     * Defines the estimators and solves their blocks. One that fails is unavailable, with the reason.
     *
     * @param together whether the checks' estimands join the fit, as they can where they take the same variance
     * @throws OptionException if two different blocks have one name
     */
    public Estimation(
            Study study, ModelledTrial trial, List<Estimator> estimators, List<Check> checks, boolean together) {
        this.study = study;
        this.trial = trial;
        estimators.forEach(this::define);
        requireDistinctNames(targets);
        caveats = new CheckRunner(checks, trial, targets, together);
        fit = trial.solve(Stacks.of(Stream.concat(targets.stream().map(Target::estimand), caveats.joining().stream())
                .toList()));
    }

    public Study study() {
        return study;
    }

    /** Returns the estimators that this trial defines. */
    public List<Target> targets() {
        return List.copyOf(targets);
    }

    public Fit fit() {
        return fit;
    }

    /** Returns the weights of the estimators that are weighted gaps and have a value, by id. */
    public Map<String, ModelledTrial.Weighting> weightings() {
        Map<String, ModelledTrial.Weighting> weightings = new LinkedHashMap<>();
        for (Target target : targets) {
            trial.weighting(target.estimand())
                    .filter(own -> fit.obstacle(target.estimand()).isEmpty())
                    .ifPresent(own -> weightings.put(target.id(), own));
        }
        return weightings;
    }

    /** Returns the estimates under a variance, with their warnings and what the checks find. */
    public Analysis analysis(VarianceMethod variance) {
        ArmWeights weights = new ArmWeights(fit, weightings());
        Findings findings =
                Inference.of(fit, variance, targets, caveats.joining(), study.sample(), weights.controlMeans());
        List<Warning> warnings = new ArrayList<>(study.encoded().warnings());
        warnings.addAll(trial.warnings(fit));
        warnings.addAll(FitWarnings.of(
                fit, Stacks.of(targets.stream().map(Target::estimand).toList()), trial));
        warnings.addAll(findings.warnings());
        warnings.addAll(weights.warnings(findings.estimates()));
        List<String> sentences = new ArrayList<>(study.encoded().methods());
        sentences.addAll(trial.methods());
        List<Estimate> effects = new ArrayList<>();
        List<Estimate> strata = new ArrayList<>();
        for (Estimate estimate : findings.estimates()) {
            Estimator.Kind kind = targets.stream()
                    .filter(target -> target.id().equals(estimate.estimator()))
                    .findFirst()
                    .orElseThrow()
                    .kind();
            (kind == Estimator.Kind.EFFECT ? effects : strata).add(estimate);
            Optional.ofNullable(methods.get(estimate.estimator())).ifPresent(sentences::add);
            if (kind == Estimator.Kind.STRATUM_SHARE && estimate.estimate() < 0) {
                warnings.add(
                        new Warning(
                                "negative-share",
                                estimate.estimator()
                                        + " is negative. The stratum may be nearly empty, or the receipt models or their independence may be wrong."));
            }
        }
        warnings.addAll(caveats.find(fit, findings, variance));
        sentences.add(variance.choose(fit.units()).method(fit.settings()));
        List<Unavailable> unavailable = Stream.concat(undefined.stream(), findings.unavailable().stream())
                .sorted(Comparator.comparingInt(entry -> order.indexOf(entry.estimator())))
                .toList();
        return new Analysis(
                        study.outcome(),
                        study.subgroup(),
                        findings.variance(),
                        study.sample(),
                        effects,
                        strata,
                        unavailable,
                        List.of(),
                        study.specification().scale(),
                        study.arm(),
                        sentences.stream().distinct().toList())
                .withCovariance(Objects.requireNonNull(findings.covariance()))
                .withWarnings(warnings);
    }

    private void define(Estimator estimator) {
        order.add(estimator.id());
        Role role = Role.OTHER;
        try {
            role = estimator.role();
            Settings settings = trial.specification().settings();
            // The engine passed over a failure of these when it gathered the columns.
            List<?> unused = List.of(estimator.terms(settings), estimator.furtherOutcomes(settings));
            estimator.method(settings).ifPresent(sentence -> methods.put(estimator.id(), sentence));
            targets.add(Target.of(estimator, trial));
        } catch (RuntimeException | Error failure) {
            undefined.add(new Unavailable(estimator.id(), Faults.reason(failure, "its definition", estimator), role));
        }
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
}
