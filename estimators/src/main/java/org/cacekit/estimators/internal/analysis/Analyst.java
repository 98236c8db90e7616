package org.cacekit.estimators.internal.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cacekit.api.CacekitException;
import org.cacekit.api.DataException;
import org.cacekit.api.data.Origin;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Provenance;
import org.cacekit.api.result.Results;
import org.cacekit.api.result.SubgroupTest;
import org.cacekit.api.result.Unavailable;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.support.Names;
import org.cacekit.api.trial.Estimator;
import org.cacekit.estimators.internal.engine.Registry;
import org.cacekit.estimators.internal.engine.Tools;
import org.cacekit.estimators.internal.source.Source;
import org.cacekit.estimators.internal.trial.Studies;
import org.cacekit.estimators.internal.trial.Study;
import org.cacekit.estimators.internal.trial.UnusableSampleException;

/** Runs a specification on a source, wherever its data lie. */
public final class Analyst {
    private final Source source;
    private final Specification spec;
    private final List<Estimator> estimators;
    private final Tools tools;

    private Analyst(Source source, Specification spec, List<Estimator> estimators, Tools tools) {
        this.source = source;
        this.spec = spec;
        this.estimators = estimators;
        this.tools = tools;
    }

    /**
     * Returns the results.
     *
     * @throws CacekitException if the request is wrong, or the data give no estimate at all
     */
    public static Results run(Source source, Specification spec, Registry registry, Tools tools) {
        return run(source, spec, List.of(spec), registry, tools);
    }

    /** Returns the results of a specification whose outcomes are divided among parts with covariates of their own. */
    public static Results run(
            Source source, Specification spec, List<Specification> parts, Registry registry, Tools tools) {
        return new Analyst(source, spec, registry.estimators(spec.estimators()), tools).run(parts);
    }

    /** Returns what a result of this work must say about its making. */
    public static Provenance provenance(Origin origin, Specification spec, Tools tools) {
        return new Provenance(
                Version.get(),
                origin.name(),
                origin.sha256().orElse(null),
                spec.toBuilder().settings(tools.settings()).build());
    }

    private Results run(List<Specification> parts) {
        List<Analysis> analyses = new ArrayList<>();
        List<SubgroupTest> tests = new ArrayList<>();
        for (Specification part : parts) {
            try (Studies studies = Studies.open(source, part)) {
                int total = spec.outcomes().size() * studies.subgroups().size();
                for (String outcome : part.outcomes()) {
                    SubgroupComparison comparison = new SubgroupComparison(outcome, source, tools.variance());
                    for (Studies.Subgroup subgroup : studies.subgroups()) {
                        analyses.add(analyse(studies, outcome, subgroup, comparison));
                        tools.progress().update("analyses", analyses.size(), total);
                    }
                    tests.addAll(comparison.tests(estimators, tools.backend()));
                }
            }
        }
        requireAnEstimate(analyses);
        return new Results(
                provenance(source.origin(), spec, tools),
                spec.outcomes().size() > 1 ? FalseDiscovery.adjust(analyses) : analyses,
                tests);
    }

    private Analysis analyse(
            Studies studies, String outcome, Studies.Subgroup subgroup, SubgroupComparison comparison) {
        try (Study study = studies.prepare(outcome, subgroup)) {
            Estimation estimation = new Estimation(study, study.trial(), estimators, tools);
            Analysis analysis = estimation.analysis(Stream.concat(studies.warnings().stream(), deltaWarning().stream())
                    .toList());
            if (studies.subgroups().size() > 1) {
                comparison.add(study, estimation, analysis);
            }
            return analysis;
        } catch (UnusableSampleException unusable) {
            List<Warning> warnings = new ArrayList<>(studies.warnings());
            warnings.add(new Warning("no-estimates", "Nothing can be estimated: " + unusable.reason() + "."));
            return new Analysis(
                    outcome,
                    subgroup.label(),
                    tools.variance().choose(unusable.sample().units()).id(),
                    unusable.sample(),
                    List.of(),
                    List.of(),
                    estimators.stream()
                            .map(estimator -> new Unavailable(estimator.id(), unusable.reason()))
                            .toList(),
                    warnings);
        }
    }

    private Optional<Warning> deltaWarning() {
        return spec.delta1() == 0 && spec.delta0() == 0
                ? Optional.empty()
                : Optional.of(new Warning(
                        "sensitivity",
                        "cace-t, cace-tc, always-takers and the strata effects assume delta1 = "
                                + Names.number(spec.delta1()) + " and delta0 = " + Names.number(spec.delta0())
                                + ". The other built-in estimators ignore these."));
    }

    private void requireAnEstimate(List<Analysis> analyses) {
        if (analyses.stream()
                .allMatch(analysis ->
                        analysis.estimates().isEmpty() && analysis.strata().isEmpty())) {
            Analysis first = analyses.get(0);
            String where =
                    first.subgroup() == null ? "" : " in subgroup " + Names.quote(first.subgroup()) + " or any other";
            throw new DataException(Names.printable(source.origin().name()) + " gives no estimate" + where + ": "
                    + first.unavailable().get(0).reason() + ".");
        }
    }
}
