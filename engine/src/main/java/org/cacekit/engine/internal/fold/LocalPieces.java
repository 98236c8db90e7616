package org.cacekit.engine.internal.fold;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.cacekit.api.equations.Fold;
import org.cacekit.common.Workers;
import org.cacekit.engine.source.Pieces;

/** Pieces in this process. They are summed in fixed groups and merged in order, so threads never change a result. */
public final class LocalPieces<T> implements Pieces<T> {
    private static final int GROUPS = 32;

    private final List<T> pieces;
    private final Workers workers;
    private final int groups;

    public LocalPieces(List<T> pieces, Workers workers) {
        this(pieces, workers, GROUPS);
    }

    private LocalPieces(List<T> pieces, Workers workers, int groups) {
        this.groups = groups;
        this.pieces = List.copyOf(pieces);
        this.workers = workers;
    }

    /** Returns pieces that the calling thread sums in one group, for work that is itself one of many tasks. */
    public static <T> LocalPieces<T> serial(List<T> pieces) {
        return new LocalPieces<>(pieces, new Workers(1), 1);
    }

    @Override
    public <R extends Serializable> R fold(Fold<T, R> fold) {
        int size = Math.max(1, (pieces.size() + groups - 1) / groups);
        R total = fold.empty();
        workers.run(
                (pieces.size() + size - 1) / size,
                group -> {
                    R part = fold.empty();
                    for (T piece : pieces.subList(group * size, Math.min(pieces.size(), (group + 1) * size))) {
                        Workers.stopIfInterrupted();
                        fold.add(part, piece);
                    }
                    return part;
                },
                part -> fold.merge(total, part));
        return total;
    }

    @Override
    public <U> Pieces<U> flatMap(Splitter<T, U> splitter) {
        List<U> split = new ArrayList<>();
        workers.run(pieces.size(), i -> splitter.split(pieces.get(i)), split::addAll);
        return new LocalPieces<>(split, workers);
    }

    @Override
    public List<T> inMemory(String feature) {
        return pieces;
    }

    @Override
    public void close() {}
}
