package org.cacekit.engine.internal.stack;

import java.io.Serializable;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.linalg.Backend;

/** A fold over evaluations, as a fold over the batches themselves. */
record AtParameters<R extends Serializable>(
        Fold<Evaluation, R> fold, Parameters theta, Backend backend, boolean shortcuts) implements Fold<Batch, R> {
    @Override
    public R empty() {
        return fold.empty();
    }

    @Override
    public void add(R result, Batch batch) {
        fold.add(
                result,
                shortcuts ? Evaluation.withShortcuts(batch, theta, backend) : new Evaluation(batch, theta, backend));
    }

    @Override
    public void merge(R result, R later) {
        fold.merge(result, later);
    }
}
