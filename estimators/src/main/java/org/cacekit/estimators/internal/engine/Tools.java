package org.cacekit.estimators.internal.engine;

import org.cacekit.api.Progress;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.solver.Solver;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.variance.VarianceMethod;
import org.cacekit.estimators.internal.fold.Workers;

/** What one piece of work computes with. Closing it ends its threads. */
public record Tools(
        Backend backend, Solver solver, VarianceMethod variance, Settings settings, Workers workers, Progress progress)
        implements AutoCloseable {
    /** Returns the same tools for a task that already runs beside others. */
    public Tools singleThreaded() {
        return new Tools(backend, solver, variance, settings, new Workers(1), Progress.NONE);
    }

    @Override
    public void close() {
        workers.close();
    }
}
