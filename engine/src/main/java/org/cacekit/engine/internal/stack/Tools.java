package org.cacekit.engine.internal.stack;

import java.io.Serializable;
import org.cacekit.api.Progress;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.solver.Solver;
import org.cacekit.api.spec.Settings;
import org.cacekit.common.Workers;

/** What one piece of work computes with. */
public record Tools(Backend backend, Solver solver, Settings settings, Workers workers, Progress progress) {
    /** Returns the same tools for a task that already runs beside others. */
    Tools singleThreaded() {
        return new Tools(backend, solver, settings, new Workers(1), Progress.NONE);
    }

    <R extends Serializable> Fold<Batch, R> at(Parameters theta, Fold<Evaluation, R> fold) {
        return new AtParameters<>(fold, theta, backend, settings.shortcuts());
    }
}
