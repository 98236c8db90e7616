package org.cacekit.estimators.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.trial.ColumnMaker;
import org.cacekit.api.trial.Trial;
import org.cacekit.api.trial.Unit;
import org.cacekit.engine.encode.EncodedSample;

/** Deals units into folds: each gets a seeded key, and the keys are dealt in order, one arm after another. */
record UnitFolds(long seed) implements Fold<Evaluation, ArrayList<long[]>> {
    /** Returns what gives each person's fold. */
    static ColumnMaker deal(Trial trial, int count) {
        if (count < 2) {
            throw new IllegalArgumentException("Ask for two folds or more, not " + count + ".");
        }
        UnitFolds folds = new UnitFolds(trial.specification().settings().seed());
        long[] order = trial.fold(folds).stream()
                .flatMapToLong(Arrays::stream)
                .sorted()
                .toArray();
        return batch -> {
            long[] keys = folds.keys(batch);
            double[] fold = new double[batch.rows()];
            for (int j = 0; j < keys.length; j++) {
                Arrays.fill(fold, batch.start(j), batch.start(j + 1), Arrays.binarySearch(order, keys[j]) % count);
            }
            return new double[][] {fold};
        };
    }

    @Override
    @SuppressWarnings("NonApiType") // A result must be serializable.
    public ArrayList<long[]> empty() {
        return new ArrayList<>();
    }

    @Override
    public void add(ArrayList<long[]> keys, Evaluation at) {
        keys.add(keys(at.batch()));
    }

    @Override
    public void merge(ArrayList<long[]> keys, ArrayList<long[]> later) {
        keys.addAll(later);
    }

    /** The two highest bits of a key are the unit's arms. */
    private long[] keys(Batch batch) {
        double[] places = batch.column(EncodedSample.ROW);
        return IntStream.range(0, batch.clusters())
                .mapToLong(j -> {
                    Unit unit = Unit.of(batch, j);
                    long name = unit.label().isEmpty()
                            ? (long) places[batch.start(j)]
                            : unit.label().chars().asLongStream().reduce(0, (hash, c) -> mixed(hash + c));
                    return (unit.hasTreated() ? 1L << 63 : 0)
                            | (unit.hasControls() ? 1L << 62 : 0)
                            | (mixed(mixed(seed) + name) >>> 2);
                })
                .toArray();
    }

    private static long mixed(long value) {
        return new SplittableRandom(value).nextLong();
    }
}
