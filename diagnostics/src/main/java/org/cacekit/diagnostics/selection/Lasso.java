package org.cacekit.diagnostics.selection;

import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.cacekit.api.ComputationException;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.Progress;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Results;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.Names;
import org.cacekit.engine.Engine;
import org.cacekit.engine.Run;
import org.cacekit.engine.sample.UnusableSampleException;
import org.cacekit.engine.source.Source;
import org.cacekit.estimators.Cacekit;

/**
 * Chooses covariates as Schochet (2022, section 7) does. Three lassos predict the outcome, and receipt in each arm.
 * Each picks among its model's terms, and then among the two-way interactions of those picked, at the penalty with the
 * least cross-validated deviance. One instance is immutable and safe to use from many threads.
 */
public final class Lasso {
    private final Engine engine;
    private final OptionalInt folds;

    /** Uses the components of an entry point. It leaves one unit out up to 200 units, and takes 10 folds above. */
    @Inject
    public Lasso(Cacekit cacekit) {
        this(cacekit.engine(), OptionalInt.empty());
    }

    private Lasso(Engine engine, OptionalInt folds) {
        this.engine = engine;
        this.folds = folds;
    }

    /**
     * Returns a lasso with this many folds, or with one for each unit where there are fewer units.
     *
     * @throws OptionException if the count is below 2
     */
    public Lasso withFolds(int count) {
        if (count < 2) {
            throw new OptionException("Give --folds a number of at least 2, not " + count + ".");
        }
        return new Lasso(engine, OptionalInt.of(count));
    }

    /**
     * Returns each outcome's models, chosen from the specification's covariates. The choice is made on the whole
     * sample, and holds for every subgroup and treated arm. The folds follow from the seed. An outcome without a usable sample,
     * such as a constant one, has 0 folds and no picks.
     *
     * @throws OptionException if there are no covariates to choose from
     * @throws DataException if the data contradict the design, or no outcome has a usable sample
     * @throws ComputationException if a fit does not converge
     */
    public List<SelectedModels> select(Table table, Specification candidates) {
        return select(table, candidates, Progress.NONE);
    }

    /** Does the same as {@link #select(Table, Specification)}, and tells a listener how far it has come. */
    public List<SelectedModels> select(Table table, Specification candidates, Progress progress) {
        if (candidates.allCovariates().isEmpty()) {
            throw new OptionException("--select lasso needs candidates to choose from. List them with --covariates.");
        }
        if (candidates.imputes()) {
            throw new OptionException(
                    "--select lasso would choose other covariates in each completed data set, and so does not go with imputation. Select under --missing indicator, and then name those covariates.");
        }
        // A mistyped id is better reported before the long work than after it.
        engine.estimators(candidates.estimators());
        try (Run run = engine.start(candidates.settings(), progress)) {
            Source source = run.source(table, candidates);
            // A pattern must pass over all outcomes, not only the one at hand.
            Specification resolved = Run.resolve(source, candidates);
            List<SelectedModels> selected = new ArrayList<>();
            List<UnusableSampleException> obstacles = new ArrayList<>();
            for (String outcome : candidates.outcomes()) {
                Specification own = resolved.toBuilder().outcome(outcome).build();
                try {
                    selected.add(new Stages(source, own, folds, run).select());
                } catch (UnusableSampleException unusable) {
                    obstacles.add(unusable);
                    // With all its candidates, the outcome's analysis has the same people and reports the same
                    // obstacle.
                    selected.add(new SelectedModels(own, 0, List.of(), List.of(), List.of()));
                }
            }
            if (obstacles.size() == selected.size()) {
                throw new DataException(
                        "No covariates can be selected for "
                                + Names.quote(selected.get(0).outcome()) + ": "
                                + obstacles.get(0).reason() + ".",
                        obstacles.get(0));
            }
            return List.copyOf(selected);
        }
    }

    /**
     * Analyses each outcome with the models that {@link #select} chose for it from these candidates. Each analysis has
     * the {@linkplain SelectedModels#warning warning}, p-values are adjusted across the outcomes, and the provenance
     * names the candidates.
     *
     * @throws IllegalArgumentException if the models are not those of the specification's outcomes, in order
     */
    public Results estimate(Table table, Specification candidates, List<SelectedModels> selected, Progress progress) {
        if (!selected.stream().map(SelectedModels::outcome).toList().equals(candidates.outcomes())) {
            throw new IllegalArgumentException(
                    "The selected models are not those of " + Names.list(candidates.outcomes()) + ".");
        }
        List<Specification> parts =
                selected.stream().map(SelectedModels::specification).toList();
        try (Run run = engine.start(candidates.settings(), progress)) {
            Results results = run.analyse(run.source(table, candidates), candidates, parts);
            List<Analysis> analyses = results.analyses().stream()
                    .map(analysis -> warned(
                            analysis,
                            selected.get(candidates.outcomes().indexOf(analysis.outcome()))
                                    .warning()))
                    .toList();
            return new Results(results.provenance(), analyses, results.subgroupTests());
        }
    }

    private static Analysis warned(Analysis a, Warning warning) {
        List<Warning> warnings =
                Stream.concat(a.warnings().stream(), Stream.of(warning)).toList();
        return a.withWarnings(warnings);
    }
}
