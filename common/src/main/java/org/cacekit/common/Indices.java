package org.cacekit.common;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Arrays of positions. */
public final class Indices {
    private Indices() {}

    /** Returns the positions below {@code count} that pass a test, in order. */
    public static int[] where(int count, IntPredicate test) {
        int[] found = new int[count];
        int size = 0;
        for (int i = 0; i < count; i++) {
            if (test.test(i)) {
                found[size++] = i;
            }
        }
        return size == count ? found : Arrays.copyOf(found, size);
    }

    /** Returns the numbers from {@code from} up to {@code to}, exclusive. */
    public static int[] range(int from, int to) {
        int[] numbers = new int[to - from];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = from + i;
        }
        return numbers;
    }

    /** Returns the elements at the given positions. */
    public static int[] pick(int[] values, int[] positions) {
        int[] picked = new int[positions.length];
        for (int i = 0; i < picked.length; i++) {
            picked[i] = values[positions[i]];
        }
        return picked;
    }

    /** Returns the elements at the given positions. */
    public static double[] pick(double[] values, int[] positions) {
        double[] picked = new double[positions.length];
        for (int i = 0; i < picked.length; i++) {
            picked[i] = values[positions[i]];
        }
        return picked;
    }

    /** Returns all elements but the one at a position. */
    public static int[] without(int[] values, int position) {
        return pick(values, where(values.length, i -> i != position));
    }

    /** Returns the positions in the stable order of their keys, which lie from -1 up to {@code limit}, exclusive. */
    public static int[] sortedBy(int[] keys, int limit) {
        int[] next = new int[limit + 2];
        for (int key : keys) {
            next[key + 2]++;
        }
        for (int k = 1; k < next.length; k++) {
            next[k] += next[k - 1];
        }
        int[] order = new int[keys.length];
        for (int i = 0; i < keys.length; i++) {
            order[next[keys[i] + 1]++] = i;
        }
        return order;
    }

    /** Returns where each run of equal whole numbers starts, and then the number of keys. */
    public static int[] runs(double[] keys) {
        int[] whole = new int[keys.length];
        for (int i = 0; i < whole.length; i++) {
            whole[i] = (int) keys[i];
        }
        return runs(whole);
    }

    /** Returns where each run of equal keys starts, and then the number of keys. */
    public static int[] runs(int[] keys) {
        int[] starts = new int[keys.length + 1];
        int count = Math.min(1, keys.length);
        for (int i = 1; i < keys.length; i++) {
            if (keys[i] != keys[i - 1]) {
                starts[count++] = i;
            }
        }
        starts[count] = keys.length;
        return Arrays.copyOf(starts, count + 1);
    }
}
