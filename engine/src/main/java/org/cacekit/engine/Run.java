package org.cacekit.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.cacekit.api.CacekitException;
import org.cacekit.api.Progress;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.Origin;
import org.cacekit.api.data.Table;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Provenance;
import org.cacekit.api.result.Results;
import org.cacekit.api.solver.Equations;
import org.cacekit.api.solver.Solver;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.api.variance.InfluenceMethod;
import org.cacekit.api.variance.VarianceMethod;
import org.cacekit.common.Workers;
import org.cacekit.engine.estimate.Inference;
import org.cacekit.engine.impute.CompletedSets;
import org.cacekit.engine.internal.fold.TableSource;
import org.cacekit.engine.internal.plugin.Faults;
import org.cacekit.engine.internal.pool.Analysed;
import org.cacekit.engine.internal.pool.Pool;
import org.cacekit.engine.internal.sample.CheckedData;
import org.cacekit.engine.internal.sample.ReceiptAndResponse;
import org.cacekit.engine.internal.stack.StackEquations;
import org.cacekit.engine.internal.stack.Tools;
import org.cacekit.engine.internal.variance.Sandwich;
import org.cacekit.engine.source.Grouping;
import org.cacekit.engine.source.JoinedIds;
import org.cacekit.engine.source.LabelledOutcomes;
import org.cacekit.engine.source.Pieces;
import org.cacekit.engine.source.Rows;
import org.cacekit.engine.source.Source;
import org.jspecify.annotations.Nullable;

/** One piece of work, with the backend, solver, variance and threads that its settings name. Closing it waits for the threads to end. */
public final class Run implements AutoCloseable {
    private final Engine engine;
    private final VarianceMethod variance;
    private final Tools tools;

    Run(Engine engine, VarianceMethod variance, Tools tools) {
        this.engine = engine;
        this.variance = variance;
        this.tools = tools;
    }

    /** Throws {@link CancellationException} if this thread was interrupted, and leaves it marked so. */
    public static void stopIfInterrupted() {
        Workers.stopIfInterrupted();
    }

    /** Says in a line why a part failed, and throws again what is no fault of that part. */
    public static String reason(Throwable failure, String part) {
        return Faults.reason(failure, part);
    }

    public Engine engine() {
        return engine;
    }

    public Backend backend() {
        return tools.backend();
    }

    public Solver solver() {
        return tools.solver();
    }

    public VarianceMethod variance() {
        return variance;
    }

    /** Returns the variance that was asked for if it gives covariances and allows for the weights, and else the default. */
    public InfluenceMethod diagnosticMethod(long units) {
        return Inference.forTests(variance, units);
    }

    /** Returns the method whose influence values are G^-1 psi_j. */
    public InfluenceMethod sandwich() {
        return Sandwich.ESTIMATED_WEIGHTS;
    }

    public Settings settings() {
        return tools.settings();
    }

    public Progress progress() {
        return tools.progress();
    }

    /** Runs tasks 0 to {@code count - 1} on the threads, and hands their results over in order on the calling one. */
    public <R> void inOrder(int count, IntFunction<R> task, Consumer<R> results) {
        tools.workers().run(count, task, results);
    }

    /** Returns a table as a source, after checking that it has the columns that a specification reads. */
    public Source source(Table table, Specification spec) {
        Specification resolved = engine.complete(spec).resolve(table);
        Table whole = LabelledOutcomes.recode(table, resolved);
        for (String id : spec.identifiers()) {
            whole = id.contains(":") ? JoinedIds.addTo(whole, id) : whole;
        }
        List<Column> read =
                resolved.columns().keySet().stream().map(whole::column).toList();
        // A column looks for gaps when first asked. Left to the first pass, every thread would do that for each.
        inOrder(read.size(), c -> read.get(c).hasMissing(), gaps -> {});
        return new TableSource(whole, tools.workers());
    }

    /** Returns a specification with its shorthand, and the defaults that depend on the data, written out. */
    public static Specification resolve(Source source, Specification spec) {
        return ReceiptAndResponse.withDefault(
                source, spec.resolve(source.columns(), source.origin().steps()));
    }

    /**
     * Checks data against the design: under imputation, the first completed set. The caller must close what it gets.
     *
     * @param described gives the terms for which the studies get columns too, which change neither people nor models
     * @throws CacekitException if the data contradict the design
     */
    public PreparedData prepare(Source source, Specification spec, Function<Specification, List<Term>> described) {
        return prepare(completedSets(source, spec), 0, spec, described);
    }

    /** Returns the data sets that a specification analyses: the source itself, unless it imputes. */
    public CompletedSets completedSets(Source source, Specification spec) {
        return spec.imputes()
                ? CompletedSets.of(source, resolve(source, engine.complete(spec)), tools.workers())
                : CompletedSets.only(source);
    }

    /** Checks one of some data sets against the design. The caller must close what it gets. */
    public PreparedData prepare(
            CompletedSets sets, int set, Specification spec, Function<Specification, List<Term>> described) {
        Source source = sets.get(set);
        Specification resolved = resolve(source, engine.complete(spec));
        Pieces<Rows> rows = source.rows(Grouping.byCluster(resolved.cluster().orElse(null)));
        try {
            CheckedData data = CheckedData.of(source, rows, resolved, sets.filtered());
            return new PreparedData(
                    data,
                    described.apply(data.spec()),
                    engine.trials(resolved),
                    engine.transform(resolved),
                    variance.allowsAbsorbedEffects(),
                    tools);
        } catch (RuntimeException | Error e) {
            rows.close();
            throw e;
        }
    }

    /** Does the same with no further terms. */
    public PreparedData prepare(Source source, Specification spec) {
        return prepare(source, spec, any -> List.of());
    }

    /**
     * Returns the results of a specification whose outcomes are divided among parts, which may have covariates of their own.
     *
     * @throws CacekitException if the request is wrong, or the data give no estimate at all
     */
    public Results analyse(Source source, Specification spec, List<Specification> parts) {
        return analyse(source, spec, parts, List.of());
    }

    /** Does the same, and shows each study to some examiners, so that they need not encode and fit it again. */
    public Results analyse(Source source, Specification spec, List<Specification> parts, List<Examiner<?>> examiners) {
        CompletedSets sets = completedSets(source, spec);
        examiners.forEach(each -> each.begin(sets));
        boolean several = sets.count() > 1;
        List<Analysed> analysed = new ArrayList<>();
        for (int set = 0; set < sets.count(); set++) {
            if (several) {
                progress().update("completed data sets", set, sets.count());
            }
            List<Examiner<?>> shown = set == 0
                    ? examiners
                    : examiners.stream().filter(Examiner::examinesEverySet).toList();
            Function<Specification, List<Term>> described = resolved -> shown.stream()
                    .flatMap(each -> each.described(resolved).stream())
                    .distinct()
                    .toList();
            Analyses analyses =
                    new Analyses(spec, engine, variance, tools, shown, several ? Progress.NONE : progress());
            for (Specification part : parts) {
                try (PreparedData prepared = prepare(sets, set, part, described)) {
                    analyses.add(prepared);
                }
            }
            analysed.add(analyses.analysed());
        }
        if (several) {
            progress().update("completed data sets", sets.count(), sets.count());
        }
        return Pool.results(analysed, sets, provenance(source, spec), backend());
    }

    /** Returns what a result of this work must say about its making. */
    public Provenance provenance(Source source, Specification spec) {
        Origin origin = source.origin();
        Specification resolved = resolve(source, spec);
        return new Provenance(
                Version.get(),
                origin.name(),
                origin.sha256().orElse(null),
                resolved.toBuilder().settings(settings()).build(),
                origin.steps(),
                source.labels(resolved),
                Version.build(),
                engine.plugins());
    }

    /** Solves estimands on a table as it is, with no trial. */
    public List<Estimate> solve(Table table, @Nullable String cluster, Map<String, Estimand> estimands) {
        return PlainEquations.solve(batches(table, cluster), estimands, variance, tools);
    }

    /** Returns a table's numeric columns as they are, in batches of whole clusters. */
    public Pieces<Batch> batches(Table table, @Nullable String cluster) {
        return PlainEquations.batches(table, cluster, tools);
    }

    /** Returns blocks on their data, as a solver sees them. */
    public Equations equations(List<Block> blocks, Pieces<Batch> data) {
        return new StackEquations(blocks, data, tools);
    }

    @Override
    public void close() {
        tools.workers().close();
    }
}
