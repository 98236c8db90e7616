package org.cacekit.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cacekit.api.CacekitException;
import org.cacekit.api.DataException;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Results;
import org.cacekit.api.result.SubgroupTest;
import org.cacekit.api.result.Unavailable;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.api.trial.Estimator;
import org.cacekit.common.Names;
import org.cacekit.engine.source.Source;
import org.jspecify.annotations.Nullable;

/** Runs a specification on a source, wherever its data lie. */
final class Analyst {
    private final Source source;
    private final Specification spec;
    private final List<Estimator> estimators;
    private final Run run;
    private final List<Examiner<?>> examiners;

    /** What the first model that failed threw. If nothing can be estimated, that is the error. */
    private @Nullable RuntimeException failure;

    Analyst(Source source, Specification spec, Run run, List<Examiner<?>> examiners) {
        this.source = source;
        this.spec = spec;
        this.run = run;
        this.examiners = examiners;
        estimators = run.engine().estimators(spec.estimators());
    }

    Results run(List<Specification> parts) {
        List<Analysis> analyses = new ArrayList<>();
        List<SubgroupTest> tests = new ArrayList<>();
        for (Specification part : parts) {
            try (Studies studies = run.open(source, part);
                    SameSamples samples = new SameSamples(studies, part.outcomes(), described(studies))) {
                int total = spec.outcomes().size() * studies.subgroups().size();
                for (String outcome : part.outcomes()) {
                    for (List<Studies.Subgroup> ofArm : studies.subgroupsByArm()) {
                        SubgroupComparison comparison =
                                new SubgroupComparison(outcome, ofArm.get(0).arm(), source, run);
                        for (Studies.Subgroup subgroup : ofArm) {
                            analyses.add(analyse(studies, samples, outcome, subgroup, comparison));
                            run.progress().update("analyses", analyses.size(), total);
                        }
                        tests.addAll(comparison.tests(estimators));
                    }
                }
            }
        }
        requireAnEstimate(analyses);
        return new Results(
                run.provenance(source, spec),
                spec.outcomes().size() > 1 || analyses.get(0).arm() != null
                        ? FalseDiscovery.adjust(analyses)
                        : analyses,
                tests);
    }

    private Analysis analyse(
            Studies studies,
            SameSamples samples,
            String outcome,
            Studies.Subgroup subgroup,
            SubgroupComparison comparison) {
        try {
            return samples.with(outcome, subgroup, study -> {
                Analysis analysis = analyse(studies, study, comparison);
                examiners.forEach(each -> each.examine(study, analysis, studies.warnings()));
                return analysis;
            });
        } catch (UnusableSampleException unusable) {
            List<Warning> warnings = new ArrayList<>(studies.warnings());
            warnings.add(new Warning("no-estimates", "Nothing can be estimated: " + unusable.reason() + "."));
            Analysis nothing = new Analysis(
                    outcome,
                    subgroup.label(),
                    run.variance().choose(unusable.sample().units()).id(),
                    unusable.sample(),
                    List.of(),
                    List.of(),
                    estimators.stream()
                            .map(estimator -> new Unavailable(estimator.id(), unusable.reason()))
                            .toList(),
                    warnings,
                    spec.scale(),
                    subgroup.arm());
            examiners.forEach(each -> each.pass(nothing, unusable.reason(), studies.warnings()));
            return nothing;
        }
    }

    private Analysis analyse(Studies studies, Study study, SubgroupComparison comparison) {
        Estimation estimation = new Estimation(study, study.trial(), estimators);
        failure = failure == null ? estimation.failure().orElse(null) : failure;
        if (studies.subgroupsByArm().get(0).size() == 1) {
            return estimation.analysis(run.variance(), studies.warnings());
        }
        Analysis analysis = estimation.analysis(
                run.variance(),
                Stream.concat(studies.warnings().stream(), comparison.warning(study).stream())
                        .toList());
        comparison.add(study, estimation, analysis);
        return analysis;
    }

    private List<Term> described(Studies studies) {
        return examiners.stream()
                .flatMap(each -> each.described(studies.specification()).stream())
                .distinct()
                .toList();
    }

    private void requireAnEstimate(List<Analysis> analyses) {
        if (analyses.stream()
                .allMatch(analysis ->
                        analysis.estimates().isEmpty() && analysis.strata().isEmpty())) {
            if (failure instanceof CacekitException clear) {
                throw clear;
            }
            Analysis first = analyses.get(0);
            String where =
                    first.subgroup() == null ? "" : " in subgroup " + Names.quote(first.subgroup()) + " or any other";
            throw new DataException(Names.printable(source.origin().name()) + " gives no estimate" + where + ": "
                    + first.unavailable().get(0).reason() + ".");
        }
    }
}
