package org.cacekit.spark.internal.fold;

import com.google.common.collect.AbstractIterator;
import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.apache.spark.Partitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import org.cacekit.api.CacekitException;
import org.cacekit.api.equations.Fold;
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.Tuple2;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;

/** Work on each partition of an RDD, and the merging of its results. */
public final class Partitions {
    /** The most results that one task, or the driver, merges. */
    static final int FAN_IN = 16;

    private Partitions() {}

    /** Turns the elements of a partition into parcels, lazily. */
    @FunctionalInterface
    public interface Work<T> extends Serializable {
        Iterator<byte[]> on(Iterator<T> elements);
    }

    /** Returns the parcels of some work. A refusal is its partition's last parcel. */
    public static <T> RDD<byte[]> map(RDD<T> data, Work<T> work) {
        // With this tag Spark spills arrays one by one. Without it, a stream holds on to a hundred at a time.
        return data.mapPartitions(new Task<>(work), false, ClassTag.apply(byte[].class));
    }

    /** Makes one pass over the elements themselves. */
    public static <T, R extends Serializable> R fold(RDD<T> data, Fold<T, R> fold) {
        return fold(data, elements -> elements, fold);
    }

    /**
     * Makes one pass. Results are merged in a tree and in the order of the partitions, so that neither a retry nor the
     * order in which tasks end changes a bit. Spark's own treeAggregate merges in order of arrival.
     */
    public static <E, T, R extends Serializable> R fold(RDD<E> data, Opener<E, T> opener, Fold<T, R> fold) {
        byte[] packed = Parcels.of(fold);
        RDD<byte[]> results = map(data, elements -> {
            Fold<T, R> own = Parcels.open(packed);
            R result = computed(own::empty);
            opener.open(elements)
                    .forEachRemaining(piece -> computed(() -> {
                        own.add(result, piece);
                        return result;
                    }));
            return List.of(Parcels.of(result)).iterator();
        });
        while (results.getNumPartitions() > FAN_IN) {
            results = map(gathered(results), parts -> {
                Fold<T, R> own = Parcels.open(packed);
                return List.of(Parcels.of(computed(() -> merged(own, parts)))).iterator();
            });
        }
        return merged(fold, results.toJavaRDD().collect().iterator());
    }

    /**
     * Runs a computation on values in memory, which may be a plug-in's. Its failure reaches the driver as itself, so that
     * the engine can go on without that part. Failures to read or fetch data are left to Spark, which tries again.
     */
    static <R> R computed(Supplier<R> computation) {
        try {
            return computation.get();
        } catch (CancellationException killed) {
            throw killed;
        } catch (RuntimeException | StackOverflowError | LinkageError | AssertionError failure) {
            throw new Failed(failure);
        }
    }

    private static final class Failed extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Failed(Throwable cause) {
            super(cause);
        }
    }

    /** Turns what an RDD stores into what a fold takes. */
    @FunctionalInterface
    public interface Opener<E, T> extends Serializable {
        Iterator<T> open(Iterator<E> stored);
    }

    private static <R extends Serializable> R merged(Fold<?, R> fold, Iterator<byte[]> parts) {
        R total = fold.empty();
        parts.forEachRemaining(part -> fold.merge(total, Parcels.<R>open(part)));
        return total;
    }

    /** Brings the results of neighbouring partitions together, in order. */
    private static RDD<byte[]> gathered(RDD<byte[]> results) {
        return results.toJavaRDD()
                .mapToPair(result -> new Tuple2<>(TaskContext.getPartitionId(), result))
                .repartitionAndSortWithinPartitions(new Neighbours(results.getNumPartitions()))
                .values()
                .rdd();
    }

    private static final class Neighbours extends Partitioner {
        private static final long serialVersionUID = 1L;

        private final int results;

        Neighbours(int results) {
            this.results = results;
        }

        @Override
        public int numPartitions() {
            return (results + FAN_IN - 1) / FAN_IN;
        }

        @Override
        public int getPartition(Object partition) {
            return (Integer) partition / FAN_IN;
        }
    }

    private record Task<T>(Work<T> work)
            implements Function1<scala.collection.Iterator<T>, scala.collection.Iterator<byte[]>>, Serializable {
        @Override
        public scala.collection.Iterator<byte[]> apply(scala.collection.Iterator<T> elements) {
            return CollectionConverters.asScala(new UntilRefusal(() -> work.on(CollectionConverters.asJava(elements))));
        }
    }

    private static final class UntilRefusal extends AbstractIterator<byte[]> {
        private final Supplier<Iterator<byte[]>> start;
        private @Nullable Iterator<byte[]> parcels;

        UntilRefusal(Supplier<Iterator<byte[]>> start) {
            this.start = start;
        }

        @Override
        protected byte @Nullable [] computeNext() {
            try {
                if (parcels == null) {
                    parcels = start.get();
                }
                return parcels.hasNext() ? parcels.next() : endOfData();
            } catch (CacekitException | Failed refusal) {
                parcels = Collections.emptyIterator();
                return Parcels.refusal(
                        refusal instanceof Failed ? Objects.requireNonNull(refusal.getCause()) : refusal);
            }
        }
    }
}
