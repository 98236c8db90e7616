package org.cacekit.diagnostics;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cacekit.api.DataException;
import org.cacekit.api.equations.Block;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Unavailable;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Scale;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.api.support.Names;
import org.cacekit.api.support.source.Source;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.variance.Fit;
import org.cacekit.engine.Estimation;
import org.cacekit.engine.Run;
import org.cacekit.engine.Separation;
import org.cacekit.engine.Studies;
import org.cacekit.engine.Study;
import org.cacekit.engine.UnusableSampleException;
import org.cacekit.engine.Vocabulary;

/** Runs all diagnostics of a specification on a source. */
final class Diagnostician {
    private final Specification spec;
    private final Checks checks;
    private final List<Estimator> estimators;
    private final Run run;
    private final List<Term> terms;

    Diagnostician(Specification spec, Checks checks, Run run) {
        this.spec = spec;
        this.checks = checks;
        this.run = run;
        estimators = run.engine().estimators(spec.estimators());
        terms = Stream.concat(spec.allCovariates().stream(), checks.balanceTerms().stream())
                .distinct()
                .toList();
    }

    Diagnoses run(Source source) {
        List<Term> described = new ArrayList<>(terms);
        checks.refitBy().map(Refits::levelsOf).ifPresent(described::add);
        List<Diagnosis> all = new ArrayList<>();
        List<String> refusals = new ArrayList<>();
        try (Studies studies =
                run.open(source, spec.toBuilder().scale(Scale.DIFFERENCE).build())) {
            for (String outcome : spec.outcomes()) {
                for (Studies.Subgroup subgroup : studies.subgroups()) {
                    try (Study study = studies.prepare(outcome, subgroup, described)) {
                        all.add(diagnose(study, studies.warnings()));
                    } catch (UnusableSampleException unusable) {
                        refusals.add(unusable.reason());
                        all.add(nothing(outcome, subgroup, unusable, studies.warnings()));
                    }
                    run.progress()
                            .update(
                                    "diagnostics",
                                    all.size(),
                                    (long) spec.outcomes().size()
                                            * studies.subgroups().size());
                }
            }
        }
        if (refusals.size() == all.size()) {
            throw new DataException(
                    Names.printable(source.origin().name()) + " cannot be diagnosed: " + refusals.get(0) + ".");
        }
        return new Diagnoses(run.provenance(source, spec), all);
    }

    private Diagnosis diagnose(Study study, List<Warning> earlier) {

        Vocabulary trial = study.trial();
        Analysis tests = new Estimation(
                        study, trial, run.engine().estimators(List.of("effect-00", Judgement.SHARE_GAP)))
                .analysis(run.diagnosticMethod(study.sample().units()), earlier);
        List<Side> sides = Side.both(study, trial);
        EffectiveSizes sizes = new EffectiveSizes(trial, estimators);
        List<Block> blocks = new ArrayList<>(sizes.blocks());
        sides.forEach(side -> blocks.addAll(side.blocks()));
        Fit fit = trial.solve(blocks);

        List<Unavailable> unavailable = new ArrayList<>(tests.unavailable());
        List<ReceiptModel> models = sides.stream()
                .flatMap(side -> ModelFit.of(side, fit, checks, run, unavailable::add).stream())
                .toList();
        List<Covariate> covariates = Covariate.of(study, terms);
        List<Comparison> comparisons = Comparisons.of(sides.get(0), sides.get(1), fit, covariates, run);
        List<Balance> balance = BalanceTable.of(sides, fit, covariates, run);
        List<Diagnosis.EffectiveSize> effectiveSizes = sizes.at(fit);
        List<Finding> verdict = new Judgement(spec, study.sample())
                .separation(Separation.in(fit, trial))
                .baseline(comparisons)
                .balance(balance)
                .models(models)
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
                warnings(tests));
    }

    private List<Warning> warnings(Analysis tests) {
        List<Warning> warnings = new ArrayList<>(tests.warnings());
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
            String outcome, Studies.Subgroup subgroup, UnusableSampleException unusable, List<Warning> warnings) {
        Finding finding =
                new Finding("sample", Finding.Status.CONCERN, "Nothing can be checked: " + unusable.reason() + ".", "");
        return new Diagnosis(
                outcome,
                subgroup.label(),
                run.variance().choose(unusable.sample().units()).id(),
                unusable.sample(),
                List.of(finding),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                warnings);
    }
}
