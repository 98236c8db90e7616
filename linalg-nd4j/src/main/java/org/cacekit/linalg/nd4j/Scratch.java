package org.cacekit.linalg.nd4j;

import java.nio.DoubleBuffer;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.bytedeco.javacpp.DoublePointer;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * An array of doubles in native memory, on loan for one call. An ND4J array that is merely dropped holds its memory
 * until a garbage collection, so these are reused. They outlive any workspace of the caller's, and belong to none.
 */
final class Scratch implements AutoCloseable {
    /** In doubles. A larger array is freed at once, since the work on it dwarfs its allocation. */
    private static final int LARGEST_KEPT = 1 << 20;

    private static final Deque<Scratch> IDLE = new ConcurrentLinkedDeque<>();

    private final INDArray array;
    private final DoubleBuffer values;

    private Scratch(int length) {
        array = Nd4j.createUninitializedDetached(DataType.DOUBLE, 'f', length);
        values = new DoublePointer(array.data().addressPointer())
                .capacity(length)
                .limit(length)
                .asBuffer();
    }

    /** Lends room for a matrix. Its contents are arbitrary. */
    static Scratch borrow(int rows, int columns) {
        int length = Math.multiplyExact(rows, columns);
        if (length > LARGEST_KEPT) {
            return new Scratch(length);
        }
        Scratch idle = IDLE.poll();
        if (idle != null && idle.values.capacity() >= length) {
            return idle;
        }
        if (idle != null) {
            idle.array.close();
        }
        // A power of two, so that it is seldom outgrown.
        return new Scratch(Integer.highestOneBit(2 * Math.max(length, 1) - 1));
    }

    /** Returns the whole room, as a vector. */
    INDArray array() {
        return array;
    }

    /** Returns the start of the room as a matrix that is stored by column. */
    INDArray matrix(int rows, int columns) {
        return Nd4j.create(array.data(), new long[] {rows, columns}, new long[] {1, rows}, 0, 'f');
    }

    /** Writes one column of a matrix with so many rows. */
    void putColumn(int column, double[] source, int rows) {
        values.put(column * rows, source, 0, rows);
    }

    /** Returns a copy of the columns of a matrix. */
    double[][] columns(int rows, int columns) {
        double[][] copy = new double[columns][rows];
        for (int k = 0; k < columns; k++) {
            values.get(k * rows, copy[k]);
        }
        return copy;
    }

    @Override
    public void close() {
        if (values.capacity() > LARGEST_KEPT) {
            array.close();
        } else {
            IDLE.push(this);
        }
    }
}
