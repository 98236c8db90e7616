package org.cacekit.diagnostics;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.cacekit.api.DataException;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Sample;
import org.cacekit.api.result.Unavailable;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Scale;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.variance.Fit;
import org.cacekit.common.Names;
import org.cacekit.engine.Examiner;
import org.cacekit.engine.PreparedData;
import org.cacekit.engine.Run;
import org.cacekit.engine.estimate.Estimation;
import org.cacekit.engine.impute.CompletedSets;
import org.cacekit.engine.model.ModelledTrial;
import org.cacekit.engine.model.Separation;
import org.cacekit.engine.model.Study;
import org.cacekit.engine.sample.Subgroup;
import org.cacekit.engine.sample.UnusableSampleException;
import org.cacekit.engine.source.Source;
import org.jspecify.annotations.Nullable;

/** Runs all diagnostics, on a source or on the studies of another analysis. */
final class Diagnostician implements Examiner<Diagnosis> {
    private static final List<String> TESTS = List.of("effect-00", Judgement.SHARE_GAP);

    private final Checks checks;
    private final Run run;
    private final List<Diagnosis> all = new ArrayList<>();
    private @Nullable CompletedSets sets;
    private @Nullable List<ImputedValues> imputed;

    Diagnostician(Checks checks, Run run) {
        this.checks = checks;
        this.run = run;
    }

    Diagnoses run(Source source, Specification spec) {
        List<String> refusals = new ArrayList<>();
        begin(run.completedSets(source, spec));
        try (PreparedData prepared = run.prepare(sets(), 0, spec, this::described)) {
            for (String outcome : spec.outcomes()) {
                for (Subgroup subgroup : prepared.subgroups()) {
                    try {
                        Study study = prepared.study(outcome, subgroup);
                        all.add(diagnose(study, tests(study)));
                    } catch (UnusableSampleException unusable) {
                        refusals.add(unusable.reason());
                        all.add(nothing(
                                outcome,
                                subgroup.label(),
                                subgroup.arm(),
                                unusable.sample(),
                                unusable.reason(),
                                prepared.warnings()));
                    }
                    run.progress()
                            .update(
                                    "diagnostics",
                                    all.size(),
                                    (long) spec.outcomes().size()
                                            * prepared.subgroups().size());
                }
            }
        }
        if (refusals.size() == all.size()) {
            throw new DataException(
                    Names.printable(source.origin().name()) + " cannot be diagnosed: " + refusals.get(0) + ".");
        }
        return new Diagnoses(run.provenance(source, spec), all);
    }

    @Override
    public void begin(CompletedSets given) {
        sets = given;
    }

    @Override
    public List<Term> described(Specification spec) {
        return Stream.of(
                        terms(spec),
                        spec.responseCovariates(),
                        checks.refitBy().map(Refits::levelsOf).stream().toList())
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    @Override
    public void examine(Estimation estimation, Analysis analysis) {
        Study study = estimation.study();
        boolean hasTests = analysis.scale() == Scale.DIFFERENCE
                && analysis.variance()
                        .equals(run.diagnosticMethod(study.sample().units()).id())
                && TESTS.stream().allMatch(id -> analysis.find(id).isPresent());
        all.add(diagnose(study, hasTests ? testsOf(analysis) : tests(study)));
    }

    @Override
    public void pass(Analysis analysis, String reason, List<Warning> general) {
        all.add(nothing(analysis.outcome(), analysis.subgroup(), analysis.arm(), analysis.sample(), reason, general));
    }

    @Override
    public List<Diagnosis> found() {
        return List.copyOf(all);
    }

    private CompletedSets sets() {
        return Objects.requireNonNull(sets);
    }

    /** They are those of the whole trial, and so the same for every analysis. */
    private List<ImputedValues> imputed(Specification spec) {
        if (imputed == null) {
            imputed = sets().incomplete()
                    .map(source -> Imputations.compare(source, sets().get(0), spec))
                    .orElse(List.of());
        }
        return imputed;
    }

    /** Compares the arms among everyone who was randomized, if some of them are not analysed. */
    private List<Comparison> randomized(Study study) {
        Specification spec = study.specification();
        if (terms(spec).isEmpty()
                || Objects.requireNonNull(study.sample().flow()).attrition() == 0) {
            return List.of();
        }
        try (PreparedData prepared = run.prepare(sets(), 0, spec, this::terms)) {
            Study everyone = prepared.randomized(study.encoded().subgroup());
            return everyone.sample().people() > study.sample().people()
                    ? Comparisons.ofRandomized(everyone, Covariate.of(everyone, terms(spec)), run)
                    : List.of();
        }
    }

    private List<Term> terms(Specification spec) {
        return Stream.concat(spec.allCovariates().stream(), checks.balanceTerms().stream())
                .distinct()
                .toList();
    }

    private static ModelledTrial inDifferences(Study study) {
        return study.trial()
                .under(study.specification().toBuilder().scale(Scale.DIFFERENCE).build());
    }

    private Analysis tests(Study study) {
        Specification spec = study.specification();
        return new Estimation(
                        study,
                        inDifferences(study),
                        spec.hasReceipt()
                                ? run.engine().estimators(TESTS)
                                : run.engine().estimators(spec))
                .analysis(run.diagnosticMethod(study.sample().units()));
    }

    private static Analysis testsOf(Analysis a) {
        return new Analysis(
                a.outcome(),
                a.subgroup(),
                a.variance(),
                a.sample(),
                List.of(),
                TESTS.stream().map(a::get).toList(),
                List.of(),
                a.warnings(),
                a.scale(),
                a.arm());
    }

    private Diagnosis diagnose(Study study, Analysis tests) {
        Specification spec = study.specification();
        ModelledTrial trial = inDifferences(study);
        List<Side> sides = Side.both(study, trial);
        List<Estimator> estimators = run.engine().estimators(spec);
        EffectiveSizes sizes = new EffectiveSizes(trial, estimators);
        List<Block> blocks = new ArrayList<>(sizes.blocks());
        sides.forEach(side -> blocks.addAll(side.blocks()));
        Fit fit = trial.solve(blocks);
        Optional<String> unweighted = Stacks.behind(trial.designWeight()).stream()
                .flatMap(block -> fit.defect(block).stream())
                .findFirst();
        if (unweighted.isPresent()) {
            return nothing(
                    study.outcome(), study.subgroup(), study.arm(), study.sample(), unweighted.get(), tests.warnings());
        }

        List<Unavailable> unavailable = new ArrayList<>(tests.unavailable());
        List<ReceiptModel> models = sides.stream()
                .filter(side -> spec.hasReceipt())
                .flatMap(side -> ModelFit.of(side, fit, checks, run, unavailable::add).stream())
                .toList();
        List<Covariate> covariates = Covariate.of(study, terms(spec));
        List<Covariate> ofResponse = Covariate.of(
                study,
                Stream.concat(spec.responseCovariates().stream(), terms(spec).stream())
                        .toList());
        List<ResponseModel> responses = sides.stream()
                .flatMap(side ->
                        side.responseModel().map(model -> ResponseFit.of(side, model, fit, ofResponse, run)).stream())
                .toList();
        List<Comparison> comparisons =
                new ArrayList<>(Comparisons.of(sides.get(0), sides.get(1), fit, covariates, run));
        comparisons.addAll(randomized(study));
        List<ReceiptModel.Coefficient> censoring = Censoring.of(study, run);
        if (covariates.size() > GivenOthers.MOST_COLUMNS) {
            unavailable.add(new Unavailable(
                    "baseline-given-others", "the covariates have more than " + GivenOthers.MOST_COLUMNS + " columns"));
        }
        List<Balance> balance = BalanceTable.of(sides, fit, covariates, run);
        List<Diagnosis.EffectiveSize> effectiveSizes = sizes.at(fit);
        List<Finding> verdict = new Judgement(spec, study.sample())
                .separation(Separation.in(fit, trial))
                .sample(comparisons, responses, censoring)
                .balance(balance)
                .models(models)
                .failures(
                        sides.stream()
                                .filter(Side::receiptVaries)
                                .map(Side::condition)
                                .toList(),
                        unavailable)
                .weights(effectiveSizes)
                .tests(tests.strata())
                .findings();
        return new Diagnosis(
                study.outcome(),
                study.subgroup(),
                tests.variance(),
                study.sample(),
                verdict,
                comparisons,
                balance,
                models,
                effectiveSizes,
                tests.strata(),
                unavailable,
                warnings(tests),
                responses,
                study.arm(),
                imputed(spec),
                censoring,
                SurvivalCurves.of(trial, estimators, fit));
    }

    private List<Warning> warnings(Analysis tests) {
        List<Warning> warnings = new ArrayList<>(tests.warnings());
        if (sets().count() > 1) {
            warnings.add(new Warning(
                    "one-completed-set",
                    "The diagnostics check the first of the " + sets().count()
                            + " completed data sets, and treat its imputed values as observed."
                            + (sets().incomplete().isEmpty()
                                    ? " To see those beside the observed ones, stack the incomplete data too, as set 0."
                                    : "")));
        }
        if (!tests.variance()
                .equals(run.variance().choose(tests.sample().units()).id())) {
            warnings.add(new Warning(
                    "diagnostic-variance",
                    "The diagnostics use the " + tests.variance() + " variance, since --variance "
                            + run.variance().id() + " does not cover them."));
        }
        return warnings;
    }

    private Diagnosis nothing(
            String outcome,
            @Nullable String subgroup,
            @Nullable String arm,
            Sample sample,
            String reason,
            List<Warning> warnings) {
        Finding finding = new Finding("sample", Finding.Status.CONCERN, "Nothing can be checked: " + reason + ".", "");
        return new Diagnosis(
                outcome,
                subgroup,
                run.variance().choose(sample.units()).id(),
                sample,
                List.of(finding),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                warnings,
                List.of(),
                arm);
    }
}
