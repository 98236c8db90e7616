package org.cacekit.spark.internal;

import java.io.Serializable;
import java.util.List;
import org.cacekit.api.data.Origin;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.engine.source.Grouping;
import org.cacekit.engine.source.Pieces;
import org.cacekit.engine.source.Rows;
import org.cacekit.engine.source.Source;

/** A source that lends out one grouping of its rows, which its owner closes, instead of making it again. */
record SharedSource(Source source, Grouping grouping, Pieces<Rows> shared) implements Source {
    @Override
    public Origin origin() {
        return source.origin();
    }

    @Override
    public List<String> columns() {
        return source.columns();
    }

    @Override
    public List<String> possibleClusters(Specification spec) {
        return source.possibleClusters(spec);
    }

    @Override
    public List<Warning> warnings() {
        return source.warnings();
    }

    @Override
    public Pieces<Rows> rows(Grouping wanted) {
        return wanted.equals(grouping) ? new Loan(shared) : source.rows(wanted);
    }

    @Override
    public void allowValuesPerUnit(String option, long units) {
        source.allowValuesPerUnit(option, units);
    }

    private record Loan(Pieces<Rows> pieces) implements Pieces<Rows> {
        @Override
        public <R extends Serializable> R fold(Fold<Rows, R> fold) {
            return pieces.fold(fold);
        }

        @Override
        public <U> Pieces<U> flatMap(Splitter<Rows, U> splitter) {
            return pieces.flatMap(splitter);
        }

        @Override
        public List<Rows> inMemory(String feature) {
            return pieces.inMemory(feature);
        }

        @Override
        public void close() {}
    }
}
