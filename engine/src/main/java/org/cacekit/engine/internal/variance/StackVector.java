package org.cacekit.engine.internal.variance;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.cacekit.common.Vectors;

/**
 * A vector with a part for each block of a stack, by the block's position. It may lack some blocks, as a gradient lacks
 * those that are not in its estimand's own stack. The parts are shared, not copied.
 */
final class StackVector implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The part of a block that the vector lacks. */
    static final double[] ABSENT = {};

    private final double[][] parts;

    StackVector(int blocks, IntFunction<double[]> part) {
        parts = new double[blocks][];
        Arrays.setAll(parts, part);
    }

    int blocks() {
        return parts.length;
    }

    boolean has(int block) {
        return parts[block].length > 0;
    }

    double[] of(int block) {
        return parts[block];
    }

    void set(int block, double[] part) {
        parts[block] = part;
    }

    /** Returns a copy that lacks the blocks which fail a test. */
    StackVector only(IntPredicate kept) {
        return new StackVector(parts.length, b -> has(b) && kept.test(b) ? parts[b].clone() : ABSENT);
    }

    /** Returns the inner product with a vector that has all of this one's blocks. */
    double dot(StackVector other) {
        double sum = 0;
        for (int b = 0; b < parts.length; b++) {
            sum += Vectors.dot(parts[b], other.parts[b]);
        }
        return sum;
    }

    /** Returns some blocks' parts, one after the other. */
    double[] joined(int[] blocks) {
        double[] joined = ABSENT;
        for (int b : blocks) {
            joined = Arrays.copyOf(joined, joined.length + parts[b].length);
            System.arraycopy(parts[b], 0, joined, joined.length - parts[b].length, parts[b].length);
        }
        return joined;
    }
}
