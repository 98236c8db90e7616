package org.cacekit.estimators;

import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Module;
import com.google.inject.ProvisionException;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.cacekit.api.CacekitException;
import org.cacekit.api.ComputationException;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.Progress;
import org.cacekit.api.data.Table;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Results;
import org.cacekit.api.solver.Solver;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.variance.VarianceMethod;
import org.cacekit.estimators.internal.analysis.Analyst;
import org.cacekit.estimators.internal.analysis.PlainEquations;
import org.cacekit.estimators.internal.engine.Registry;
import org.cacekit.estimators.internal.engine.Tools;
import org.cacekit.estimators.internal.source.TableSource;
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
@Singleton
public final class Cacekit {
    private final Registry registry;

    @Inject
    Cacekit(Registry registry) {
        this.registry = registry;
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
     * Analyses a trial.
     *
     * @throws OptionException if a column or id is unknown
     * @throws DataException if the data contradict the design, or give no estimate at all
     * @throws ComputationException if a fit does not converge, or the backend cannot load
     */
    public Results estimate(Table table, Specification specification) {
        return estimate(table, specification, Progress.NONE);
    }

    /** Analyses a trial as {@link #estimate(Table, Specification)} does, and tells a listener how far it has come. */
    public Results estimate(Table table, Specification specification, Progress progress) {
        specification.columns().keySet().forEach(table::column);
        try (Tools tools = registry.tools(specification.settings(), progress)) {
            return Analyst.run(new TableSource(table, tools.workers()), specification, registry, tools);
        }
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
        try (Tools tools = registry.tools(settings, Progress.NONE)) {
            return PlainEquations.solve(table, cluster, estimands, tools);
        }
    }

    /** Returns the registered estimators and strata, in the order of results. */
    public List<Estimator> estimators() {
        return registry.estimators();
    }

    /** Returns the registered variance methods, by id. */
    public List<VarianceMethod> variances() {
        return registry.variances();
    }

    /** Returns the registered solvers, by id. */
    public List<Solver> solvers() {
        return registry.solvers();
    }

    /** Returns the registered backends, by id. */
    public List<Backend> backends() {
        return registry.backends();
    }
}
