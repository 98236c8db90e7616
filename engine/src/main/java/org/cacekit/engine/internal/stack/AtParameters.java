package org.cacekit.engine.internal.stack;

import java.io.Serializable;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.linalg.Backend;

/** A fold over evaluations, as a fold over the batches themselves. */
final class AtParameters<R extends Serializable> implements Fold<Batch, R> {
    private static final long serialVersionUID = 1L;

    private final Fold<Evaluation, R> fold;
    private final Parameters theta;
    private final Backend backend;

    AtParameters(Fold<Evaluation, R> fold, Parameters theta, Backend backend) {
        this.fold = fold;
        this.theta = theta;
        this.backend = backend;
    }

    @Override
    public R empty() {
        return fold.empty();
    }

    @Override
    public void add(R result, Batch batch) {
        fold.add(result, new Evaluation(batch, theta, backend));
    }

    @Override
    public void merge(R result, R later) {
        fold.merge(result, later);
    }
}
