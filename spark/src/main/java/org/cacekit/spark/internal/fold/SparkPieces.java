package org.cacekit.spark.internal.fold;

import com.google.common.collect.Iterators;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.RDD;
import org.apache.spark.storage.StorageLevel;
import org.cacekit.api.OptionException;
import org.cacekit.api.equations.Fold;
import org.cacekit.engine.source.Pieces;

/** Pieces on the executors, a parcel each, in memory as far as it reaches and on disk beyond. */
public final class SparkPieces<T> implements Pieces<T> {
    private final RDD<byte[]> parcels;

    private SparkPieces(RDD<byte[]> parcels) {
        this.parcels = parcels;
    }

    /** Computes and caches the parcels at once, so that whatever they were made from may be released. */
    public static <T> SparkPieces<T> cache(RDD<byte[]> parcels, String name) {
        SparkPieces<T> pieces = new SparkPieces<>(parcels.setName(name).persist(StorageLevel.MEMORY_AND_DISK()));
        try {
            Partitions.fold(parcels, new ThrowRefusals());
            return pieces;
        } catch (Throwable failure) { // Spark throws checked exceptions without declaring them.
            pieces.close();
            throw failure;
        }
    }

    /** Returns the refusal of an option that needs all data in one process. */
    public static OptionException notOnSpark(String feature) {
        return new OptionException(feature + " needs all data in one process, and so does not run on Spark."
                + " Choose another, such as the jackknife or sandwich variance, or run without Spark.");
    }

    @Override
    public <R extends Serializable> R fold(Fold<T, R> fold) {
        return Partitions.<byte[], T, R>fold(parcels, stored -> Iterators.transform(stored, Parcels::<T>open), fold);
    }

    @Override
    public <U> Pieces<U> flatMap(Splitter<T, U> splitter) {
        // Every later task carries this step along in case a piece is lost, and a splitter knows every block.
        Broadcast<byte[]> shared =
                JavaSparkContext.fromSparkContext(parcels.context()).broadcast(Parcels.of(splitter));
        try {
            return cache(
                    Partitions.map(parcels, stored -> split(Parcels.open(shared.value()), stored)), "cacekit batches");
        } finally {
            if (!parcels.context().isStopped()) {
                shared.unpersist(false);
            }
        }
    }

    @Override
    public List<T> inMemory(String feature) {
        throw notOnSpark(feature);
    }

    @Override
    public void close() {
        if (!parcels.context().isStopped()) {
            parcels.unpersist(false);
        }
    }

    private static <T, U> Iterator<byte[]> split(Splitter<T, U> splitter, Iterator<byte[]> stored) {
        Iterator<U> pieces = Iterators.concat(Iterators.transform(
                stored,
                parcel -> Partitions.computed(() -> splitter.split(Parcels.open(parcel)))
                        .iterator()));
        return Iterators.transform(pieces, Parcels::of);
    }

    private static final class ThrowRefusals implements Fold<byte[], Boolean> {
        private static final long serialVersionUID = 1L;

        @Override
        public Boolean empty() {
            return true;
        }

        @Override
        public void add(Boolean nothing, byte[] parcel) {
            if (Parcels.isRefusal(parcel)) {
                Parcels.open(parcel);
            }
        }

        @Override
        public void merge(Boolean nothing, Boolean later) {}
    }
}
