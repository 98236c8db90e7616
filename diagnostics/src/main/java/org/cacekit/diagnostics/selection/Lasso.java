package org.cacekit.diagnostics.selection;

import jakarta.inject.Inject;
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
import org.cacekit.api.support.Names;
import org.cacekit.diagnostics.selection.internal.Stages;
import org.cacekit.estimators.Cacekit;
import org.cacekit.estimators.internal.Registries;
import org.cacekit.estimators.internal.analysis.Analyst;
import org.cacekit.estimators.internal.engine.Registry;
import org.cacekit.estimators.internal.engine.Tools;
import org.cacekit.estimators.internal.source.Source;
import org.cacekit.estimators.internal.source.TableSource;

/**
 * Chooses covariates as Schochet (2022, section 7) does. Three lassos predict the outcome, and receipt in each arm.
 * Each picks among its model's terms, and then among the two-way interactions of those picked, at the penalty with the
 * least cross-validated deviance. One instance is immutable and safe to use from many threads.
 */
public final class Lasso {
    private final Registry registry;
    private final OptionalInt folds;

    /** Uses the components of an entry point. It leaves one unit out up to 200 units, and takes 10 folds above. */
    @Inject
    public Lasso(Cacekit cacekit) {
        this(Registries.of(cacekit), OptionalInt.empty());
    }

    private Lasso(Registry registry, OptionalInt folds) {
        this.registry = registry;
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
        return new Lasso(registry, OptionalInt.of(count));
    }

    /**
     * Returns each outcome's models, chosen from the specification's covariates. The choice is made on the whole
     * sample, and holds for every subgroup. The folds follow from the seed.
     *
     * @throws OptionException if there are no covariates to choose from
     * @throws DataException if the data contradict the design, or an outcome has no usable sample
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
        candidates.columns().keySet().forEach(table::column);
        // A mistyped id is better reported before the long work than after it.
        registry.estimators(candidates.estimators());
        try (Tools tools = registry.tools(candidates.settings(), progress)) {
            Source source = new TableSource(table, tools.workers());
            return candidates.outcomes().stream()
                    .map(outcome -> new Stages(
                                    source,
                                    candidates.toBuilder().outcome(outcome).build(),
                                    folds,
                                    tools)
                            .select())
                    .toList();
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
        try (Tools tools = registry.tools(candidates.settings(), progress)) {
            Results results = Analyst.run(new TableSource(table, tools.workers()), candidates, parts, registry, tools);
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
        return new Analysis(
                a.outcome(),
                a.subgroup(),
                a.variance(),
                a.sample(),
                a.estimates(),
                a.strata(),
                a.unavailable(),
                warnings);
    }
}
