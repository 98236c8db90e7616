package org.cacekit.estimators;

import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Module;
import com.google.inject.ProvisionException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.cacekit.api.CacekitException;
import org.cacekit.api.Component;
import org.cacekit.api.ComputationException;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.Progress;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Table;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Results;
import org.cacekit.api.solver.Solver;
import org.cacekit.api.spec.Missing;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.Check;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.trial.OutcomeTransform;
import org.cacekit.api.trial.ReceiptMethod;
import org.cacekit.api.variance.VarianceMethod;
import org.cacekit.engine.Engine;
import org.cacekit.engine.Run;
import org.cacekit.engine.ScoreTable;
import org.cacekit.engine.impute.CompletedSets;
import org.cacekit.estimators.internal.BuiltIn;
import org.cacekit.estimators.internal.CensoredTimes;
import org.cacekit.estimators.internal.EncodedTrial;
import org.cacekit.estimators.internal.Links;
import org.cacekit.estimators.internal.checks.BuiltInChecks;
import org.jspecify.annotations.Nullable;

/**
 * Runs analyses. One instance is immutable and safe to use from many threads. It never prints, and if the calling
 * thread is interrupted it stops with a {@link CancellationException}.
 *
 * <pre>{@code
 * Results results = Cacekit.create(new EjmlModule()).estimate(table, specification);
 * double effect = results.analysis().get("cace-t").estimate();
 * }</pre>
 */
public final class Cacekit {
    private final Engine engine;

    Cacekit(Map<Class<? extends Component>, Collection<? extends Component>> parts) {
        engine = new Engine(parts, EncodedTrial::new);
    }

    /** Returns the built-in parts of each kind, in a map that the caller may change. */
    static Map<Class<? extends Component>, Collection<? extends Component>> builtIn() {
        return new LinkedHashMap<>(Map.of(
                Estimator.class,
                List.of(BuiltIn.values()),
                ReceiptMethod.class,
                List.of(Links.values()),
                Check.class,
                BuiltInChecks.all(),
                OutcomeTransform.class,
                List.of(new CensoredTimes()),
                VarianceMethod.class,
                Engine.standardVariances(),
                Solver.class,
                Engine.standardSolvers(),
                Backend.class,
                List.of()));
    }

    /**
     * Returns an instance with the built-in components and those of the given modules, one of which must bring a
     * backend. An application with its own injector installs {@link CacekitModule} instead.
     *
     * @throws OptionException if two components of a kind share an id
     */
    public static Cacekit create(Module... modules) {
        List<Module> all = new ArrayList<>(List.of(modules));
        all.add(new CacekitModule());
        try {
            return Guice.createInjector(all).getInstance(Cacekit.class);
        } catch (CreationException | ProvisionException e) {
            throw e.getCause() instanceof CacekitException clear ? clear : e;
        }
    }

    /**
     * Returns an instance with the built-in components and some backends. It takes no plug-ins, and so spares the tenth
     * of a second that Guice needs to start.
     *
     * @throws OptionException if two backends share an id
     */
    public static Cacekit of(Backend... backends) {
        Map<Class<? extends Component>, Collection<? extends Component>> parts = builtIn();
        parts.put(Backend.class, Set.copyOf(List.of(backends)));
        return new Cacekit(parts);
    }

    /**
     * Analyses a trial. An estimator that fails is unavailable, with the reason, and the others are still given.
     *
     * @throws OptionException if a column or id is unknown
     * @throws DataException if the data contradict the design, or give no estimate at all
     * @throws ComputationException if there is no estimate because a fit does not converge, or the backend cannot load
     */
    public Results estimate(Table table, Specification specification) {
        return estimate(table, specification, Progress.NONE);
    }

    /** Analyses a trial as {@link #estimate(Table, Specification)} does, and tells a listener how far it has come. */
    public Results estimate(Table table, Specification specification, Progress progress) {
        try (Run run = engine.start(specification.settings(), progress)) {
            return run.analyse(run.source(table, specification), specification, List.of(specification));
        }
    }

    /**
     * Returns a row for each person of each analysis. Its columns are {@code row}, the input's data row from 1; {@code outcome}, {@code arm} and {@code subgroup},
     * where there are several; the fitted chances {@code e1} and {@code e0}; and {@code weight_ID}, design weight included, for each
     * estimator that is a weighted gap. It fails as {@link #estimate(Table, Specification)} does.
     *
     * @param specifications one or more, with the same settings; more only if outcomes have covariates of their own
     */
    public Table scores(Table table, Specification... specifications) {
        List<Specification> parts = List.of(specifications);
        // The scores depend neither on the checks nor on the variance, so the cheapest will do.
        Specification whole = specifications[0].toBuilder()
                .checks(false)
                .settings(specifications[0].settings().withVariance("sandwich"))
                .build();
        ScoreTable scores = new ScoreTable(table);
        try (Run run = engine.start(whole.settings(), Progress.NONE)) {
            run.analyse(run.source(table, whole), whole, parts, List.of(scores));
        }
        return scores.table(parts.size() > 1 || whole.outcomes().size() > 1);
    }

    /**
     * Returns the completed data sets that {@link #estimate(Table, Specification)} analyses: those that {@link Missing#IMPUTE}
     * draws, those that an imputation column numbers, or else the table alone. They share the columns that have no gaps.
     */
    public List<Table> completedSets(Table table, Specification specification) {
        try (Run run = engine.start(specification.settings(), Progress.NONE)) {
            CompletedSets sets = run.completedSets(run.source(table, specification), specification);
            return IntStream.range(0, sets.count())
                    .mapToObj(set -> sets.get(set).table("completedSets"))
                    .toList();
        }
    }

    /**
     * Returns every column that an analysis reads, those that its estimators ask for included.
     *
     * @throws OptionException if an id or a component's setting is unknown
     */
    public Map<String, ColumnUse> columns(Specification specification) {
        return engine.complete(specification).columns();
    }

    /**
     * Solves estimating equations that need not concern a trial. Blocks see each numeric column under its own name and
     * on its own scale. The estimates come in the map's order.
     *
     * @param cluster the column of independent units, or null if each row is one
     * @throws DataException if a value is missing, or an estimand has no value or no standard error
     * @throws ComputationException if the fit does not converge
     */
    public List<Estimate> solve(
            Table table, @Nullable String cluster, Map<String, Estimand> estimands, Settings settings) {
        try (Run run = engine.start(settings, Progress.NONE)) {
            return run.solve(table, cluster, estimands);
        }
    }

    /** Returns the registered estimators and strata, in the order of results. */
    public List<Estimator> estimators() {
        return engine.estimators();
    }

    /** Returns the registered variance methods, by id. */
    public List<VarianceMethod> variances() {
        return engine.variances();
    }

    /** Returns the registered solvers, by id. */
    public List<Solver> solvers() {
        return engine.solvers();
    }

    /** Returns the registered backends, by id. */
    public List<Backend> backends() {
        return engine.backends();
    }

    /** Returns the registered receipt models, by id. */
    public List<ReceiptMethod> receiptMethods() {
        return engine.receiptMethods();
    }

    /** Returns the registered checks, by id. */
    public List<Check> checks() {
        return engine.checks();
    }

    /** Returns the registered transforms of the outcome, by id. */
    public List<OutcomeTransform> outcomeTransforms() {
        return engine.transforms();
    }

    /** Returns the engine, for cacekit's own modules. Its package is not API, and any release may change it. */
    public Engine engine() {
        return engine;
    }
}
