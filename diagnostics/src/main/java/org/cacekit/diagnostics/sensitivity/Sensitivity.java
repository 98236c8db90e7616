package org.cacekit.diagnostics.sensitivity;

import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.Progress;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Results;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.support.source.Source;
import org.cacekit.api.trial.Estimator;
import org.cacekit.engine.Engine;
import org.cacekit.engine.Run;
import org.cacekit.engine.Studies;
import org.cacekit.engine.Study;
import org.cacekit.estimators.Cacekit;

/**
 * Shows how {@code cace-t}, {@code cace-tc} and {@code always-takers} move if receipt is not ignorable. Wherever a
 * person's weight is a fitted probability e, the outcome y becomes y + &delta;(1 &minus; e), with &delta;<sub>1</sub>
 * for the treated and &delta;<sub>0</sub> for controls. One instance is safe to use from many threads.
 */
public final class Sensitivity {
    private static final List<String> ESTIMATORS = List.of("cace-t", "cace-tc", "always-takers");

    private final Engine engine;

    /** Uses the components of an entry point. */
    @Inject
    public Sensitivity(Cacekit cacekit) {
        engine = cacekit.engine();
    }

    /**
     * Returns one analysis for each outcome and subgroup, ordered by outcome first. Deltas are measured from zero, and
     * the specification's own play no part. If it lists estimators, those of the three that it lists are analysed.
     *
     * @throws OptionException if it lists none of the three, or if a plug-in's variance does not follow the deltas as
     *     a variance of a linear estimate does
     * @throws DataException if the data contradict the design, or give no estimate at all
     */
    public SensitivityResults analyse(Table table, Specification specification) {
        return analyse(table, specification, Progress.NONE);
    }

    /** Does the same as {@link #analyse(Table, Specification)}, and tells a listener how far it has come. */
    public SensitivityResults analyse(Table table, Specification specification, Progress progress) {
        Specification spec = specification.toBuilder()
                .delta1(0)
                .delta0(0)
                .estimators(estimators(specification))
                .build();
        try (Run run = engine.start(spec.settings(), progress)) {
            Source source = run.source(table, spec);
            Results ignorable = run.analyse(source, spec, List.of(spec));
            List<SensitivityAnalysis> analyses = new ArrayList<>();
            try (Studies studies = run.open(source, spec)) {
                List<Studies.Subgroup> subgroups = studies.subgroups();
                for (Analysis baseline : ignorable.analyses()) {
                    Studies.Subgroup subgroup = subgroups.get(analyses.size() % subgroups.size());
                    analyses.add(new SensitivityAnalysis(baseline, surfaces(studies, subgroup, baseline, run)));
                    progress.update(
                            "sensitivity", analyses.size(), ignorable.analyses().size());
                }
            }
            return new SensitivityResults(ignorable.provenance(), analyses);
        }
    }

    private List<String> estimators(Specification spec) {
        List<String> ids = engine.estimators(spec.estimators()).stream()
                .map(Estimator::id)
                .filter(ESTIMATORS::contains)
                .toList();
        if (ids.isEmpty()) {
            throw new OptionException("A sensitivity analysis covers " + String.join(", ", ESTIMATORS)
                    + ". Name one of them in --estimators, or leave that out.");
        }
        return ids;
    }

    private List<Surface> surfaces(Studies studies, Studies.Subgroup subgroup, Analysis baseline, Run run) {
        List<String> ids =
                baseline.estimates().stream().map(Estimate::estimator).toList();
        if (ids.isEmpty()) {
            return List.of();
        }
        try (Study study = studies.prepare(baseline.outcome(), subgroup)) {
            Probes probes = new Probes(study, engine.estimators(ids), run);
            return ids.stream()
                    .map(id -> new Surface(
                            id,
                            probes.response(id),
                            study.sample().outcomeSd(),
                            run.settings().level()))
                    .toList();
        }
    }
}
