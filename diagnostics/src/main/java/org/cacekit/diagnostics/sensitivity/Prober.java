package org.cacekit.diagnostics.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Unavailable;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Scale;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.trial.UnavailableException;
import org.cacekit.api.variance.InfluenceMethod;
import org.cacekit.engine.Examiner;
import org.cacekit.engine.Run;
import org.cacekit.engine.estimate.Estimation;
import org.cacekit.engine.estimate.Warnings;
import org.cacekit.engine.impute.CompletedSets;
import org.cacekit.engine.impute.PooledAnalysis;
import org.cacekit.engine.model.ModelledTrial;
import org.cacekit.engine.model.Study;
import org.jspecify.annotations.Nullable;

/** Makes the sensitivity analysis of each study that an analysis shows it. */
final class Prober implements Examiner<SensitivityAnalysis> {
    private static final String SERVED_GAP = "served-gap";

    private final Run run;
    private final List<Double> oddsRatios;
    private final boolean alone;
    private final List<SensitivityAnalysis> found = new ArrayList<>();
    private final Set<String> covered = new LinkedHashSet<>();
    /** By outcome, arm and subgroup, what the data sets so far have given. */
    private final Map<List<@Nullable String>, List<SensitivityAnalysis>> pending = new HashMap<>();

    private @Nullable CompletedSets sets;

    /** If it is not alone, the analysis has other uses: no refusal stops it, and it has the warnings. */
    Prober(Run run, List<Double> oddsRatios, boolean alone) {
        this.run = run;
        this.oddsRatios = oddsRatios;
        this.alone = alone;
    }

    /** Returns the ids of the estimators that some study covered. */
    List<String> covered() {
        return List.copyOf(covered);
    }

    @Override
    public void begin(CompletedSets given) {
        sets = given;
    }

    @Override
    public boolean examinesEverySet() {
        return true;
    }

    @Override
    public void examine(Estimation estimation, Analysis analysis) {
        Study study = estimation.study();
        List<Estimator> estimators = moving(study);
        if (alone && estimators.isEmpty()) {
            throw new OptionException(
                    "A sensitivity analysis covers the effects that move with the deltas, such as cace-t, cace-tc and always-takers."
                            + " Name one of them in --estimators, or leave that out.");
        }
        List<String> ids = estimators.stream().map(Estimator::id).toList();
        covered.addAll(ids);
        Specification spec = study.specification();
        boolean unshifted = spec.delta1() == 0 && spec.delta0() == 0;
        Analysis own = unshifted && !alone
                ? analysis
                : new Estimation(study, Deltas.ORIGIN.trial(study), estimators).analysis(run.variance());
        // The whole analysis has run the checks, so the figures and their caveats are taken from it.
        Analysis baseline = only(
                unshifted ? analysis : own,
                ids,
                List.of(),
                Stream.concat(
                                own.warnings().stream(),
                                analysis.warnings().stream()
                                        .filter(warning -> !Collections.disjoint(warning.doubts(), ids)
                                                && own.warnings().stream()
                                                        .noneMatch(told ->
                                                                told.code().equals(warning.code()))))
                        .toList());
        List<Estimator> available = estimators.stream()
                .filter(each -> baseline.find(each.id()).isPresent())
                .toList();
        lastOf(unlessRefused(baseline, () -> analyse(study, available, baseline)))
                .map(each -> pooled(each, spec))
                .ifPresent(pooled ->
                        found.add(unlessRefused(pooled.baseline(), () -> withCurves(pooled, study, available))));
    }

    private SensitivityAnalysis unlessRefused(Analysis baseline, Supplier<SensitivityAnalysis> work) {
        try {
            return work.get();
        } catch (OptionException | DataException refusal) {
            if (alone) {
                throw refusal;
            }
            String reason = String.valueOf(refusal.getMessage()).replaceFirst("\\.$", "");
            return new SensitivityAnalysis(
                    only(
                            baseline,
                            covered(),
                            baseline.estimates().stream()
                                    .map(each -> new Unavailable(each.estimator(), reason))
                                    .toList(),
                            baseline.warnings()),
                    List.of());
        }
    }

    @Override
    public void pass(Analysis analysis, String reason, List<Warning> general) {
        SensitivityAnalysis nothing = new SensitivityAnalysis(analysis, List.of());
        lastOf(nothing).ifPresent(each -> found.add(nothing));
    }

    @Override
    public List<SensitivityAnalysis> found() {
        return List.copyOf(found);
    }

    /** Returns what an analysis says of some estimators, with further reasons in place of some estimates. */
    static Analysis only(Analysis a, List<String> ids, List<Unavailable> refused, List<Warning> warnings) {
        return a.withEstimates(
                        a.estimates().stream()
                                .filter(e -> ids.contains(e.estimator())
                                        && refused.stream()
                                                .noneMatch(r -> r.estimator().equals(e.estimator())))
                                .toList(),
                        List.of(),
                        Stream.concat(
                                        a.unavailable().stream().filter(entry -> ids.contains(entry.estimator())),
                                        refused.stream())
                                .toList())
                .withWarnings(warnings);
    }

    /** Notes what one data set gives, and returns what all gave if it is the last. */
    private Optional<List<SensitivityAnalysis>> lastOf(SensitivityAnalysis own) {
        Analysis baseline = own.baseline();
        List<SensitivityAnalysis> each = pending.computeIfAbsent(
                Arrays.asList(baseline.outcome(), baseline.arm(), baseline.subgroup()), key -> new ArrayList<>());
        each.add(own);
        return Optional.of(each)
                .filter(all -> all.size() == Objects.requireNonNull(sets).count());
    }

    private static SensitivityAnalysis pooled(List<SensitivityAnalysis> each, Specification spec) {
        Analysis baseline = PooledAnalysis.of(
                each.stream().map(SensitivityAnalysis::baseline).toList(), spec);
        return new SensitivityAnalysis(
                baseline,
                baseline.estimates().stream()
                        .map(estimate -> Surface.pooled(each.stream()
                                .map(set -> set.get(estimate.estimator()))
                                .toList()))
                        .toList(),
                List.of(),
                pooled(each, SensitivityAnalysis::bounds, spec),
                pooled(each, set -> Stream.ofNullable(set.servedGap()).toList(), spec).stream()
                        .findFirst()
                        .orElse(null));
    }

    private static List<Estimate> pooled(
            List<SensitivityAnalysis> each, Function<SensitivityAnalysis, List<Estimate>> some, Specification spec) {
        return PooledAnalysis.of(
                        each.stream()
                                .map(set -> set.baseline().withEstimates(some.apply(set), List.of(), List.of()))
                                .toList(),
                        spec)
                .estimates();
    }

    private SensitivityAnalysis analyse(Study study, List<Estimator> estimators, Analysis baseline) {
        Optional<JointProbes> joint =
                !estimators.isEmpty() && run.variance().choose(study.sample().units()) instanceof InfluenceMethod method
                        ? JointProbes.of(study, estimators, method)
                        : Optional.empty();
        Probes apart = new Probes(study, estimators, run);
        List<Surface> surfaces = new ArrayList<>();

        List<Unavailable> refused = new ArrayList<>();
        for (Estimator estimator : estimators) {
            Estimate origin = baseline.get(estimator.id());
            try {
                Response response =
                        joint.map(probes -> probes.response(origin)).orElseGet(() -> apart.response(estimator.id()));
                surfaces.add(new Surface(
                        estimator.id(),
                        response,
                        study.sample().outcomeSd(),
                        run.settings().level(),
                        origin.nullValue()));

            } catch (UnavailableException none) {
                refused.add(new Unavailable(estimator.id(), String.valueOf(none.getMessage())));
            }
        }
        Optional<Analysis> bounds = bounds(study);
        bounds.ifPresent(own -> refused.addAll(own.unavailable()));
        Optional<Analysis> both = bounds.filter(own -> own.unavailable().isEmpty());
        List<Warning> warnings = new ArrayList<>(baseline.warnings());
        both.ifPresent(own ->
                own.warnings().stream().filter(Warning::isCaveat).forEach(caveat -> Warnings.add(caveat, warnings)));
        return new SensitivityAnalysis(
                only(baseline, covered(), refused, warnings),
                surfaces,
                List.of(),
                both.map(Analysis::estimates).orElse(List.of()),
                surfaces.isEmpty() ? null : servedGap(study).orElse(null));
    }

    private Optional<Estimate> servedGap(Study study) {
        return new Estimation(study, inDifferences(study), run.engine().estimators(List.of(SERVED_GAP)))
                .analysis(run.variance())
                .find(SERVED_GAP);
    }

    private static ModelledTrial inDifferences(Study study) {
        return study.trial()
                .under(study.specification().toBuilder().scale(Scale.DIFFERENCE).build());
    }

    private SensitivityAnalysis withCurves(SensitivityAnalysis own, Study study, List<Estimator> available) {
        List<Estimator> estimators = available.stream()
                .filter(each -> own.baseline().find(each.id()).isPresent())
                .toList();
        boolean linkable = Stream.of(study.sample().treatment(), study.sample().control())
                .allMatch(arm -> arm.recipients() > 0 && arm.recipients() < arm.people());
        if (!linkable || estimators.isEmpty() || oddsRatios.isEmpty()) {
            return own;
        }
        OddsRatioFits fits =
                new OddsRatioFits(study, Objects.requireNonNull(sets), estimators, own.baseline(), oddsRatios, run);
        return new SensitivityAnalysis(
                own.baseline(),
                own.surfaces(),
                estimators.stream().map(fits::curve).toList(),
                own.bounds(),
                own.servedGap());
    }

    private Optional<Analysis> bounds(Study study) {
        List<String> named = study.specification().estimators();
        List<Estimator> wanted = run.engine().estimators().stream()
                .filter(each -> each.role().isBound())
                .toList();
        List<String> bounded = wanted.stream()
                .filter(each -> named.isEmpty()
                        || named.contains(each.id())
                        || named.contains(each.role().of()))
                .map(each -> each.role().of())
                .toList();
        if (bounded.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new Estimation(
                        study,
                        inDifferences(study),
                        wanted.stream()
                                .filter(each -> bounded.contains(each.role().of()))
                                .toList(),
                        study.specification().checks() ? run.engine().checks() : List.of(),
                        false)
                .analysis(run.variance()));
    }

    private List<Estimator> moving(Study study) {
        return run.engine().estimators(study.specification()).stream()
                .filter(estimator -> study.specification().hasReceipt()
                        && estimator.kind() == Estimator.Kind.EFFECT
                        && !estimator.role().isBound()
                        && moves(estimator, study))
                .toList();
    }

    /** Tells whether the deltas change an estimator's formula. One that cannot be defined is kept, to say why. */
    private static boolean moves(Estimator estimator, Study study) {
        try {
            ModelledTrial origin = Deltas.ORIGIN.trial(study);
            ModelledTrial shifted = Deltas.CHECK.trial(study);
            Estimand before = origin.define(estimator);
            Estimand after = shifted.define(estimator);
            if (before.equals(after) || before.equals(origin.define(estimator))) {
                return !before.equals(after);
            }
            // It makes new blocks each time, so only its values can tell.
            double first = before.value(origin.solve(before.stack()).solution().parameters());
            double second = after.value(shifted.solve(after.stack()).solution().parameters());
            return !(Math.abs(first - second)
                    <= Response.ROUNDING * (Math.abs(first) + study.sample().outcomeSd()));
        } catch (RuntimeException | Error toldByTheEstimate) {
            Run.reason(toldByTheEstimate, "");
            return true;
        }
    }
}
