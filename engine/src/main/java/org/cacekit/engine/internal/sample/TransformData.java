package org.cacekit.engine.internal.sample;

import java.io.Serializable;
import java.util.List;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.OutcomeTransform;
import org.cacekit.engine.source.Pieces;
import org.cacekit.engine.source.Rows;

/** The selected people, as an {@link OutcomeTransform} reads them, and the warnings that it has raised. */
record TransformData(Pieces<Rows> rows, Selection selection, Blocking blocking, List<Warning> warnings)
        implements OutcomeTransform.Data {
    @Override
    public Specification specification() {
        return selection.spec();
    }

    @Override
    public <R extends Serializable> R fold(Fold<Batch, R> fold) {
        return rows.fold(new OfPeople<>(selection, blocking, fold));
    }

    @Override
    public void warn(Warning warning) {
        warnings.add(warning);
    }

    private record OfPeople<R extends Serializable>(Selection selection, Blocking blocking, Fold<Batch, R> fold)
            implements Fold<Rows, R> {
        @Override
        public R empty() {
            return fold.empty();
        }

        @Override
        public void add(R result, Rows piece) {
            fold.add(result, new People(piece, selection, blocking).batch(selection.spec()));
        }

        @Override
        public void merge(R result, R later) {
            fold.merge(result, later);
        }
    }
}
