package org.cacekit.common;

import java.util.function.IntFunction;

/** Reads from a triangular factor which column of a matrix depends on the earlier ones. */
public final class Pivots {
    private Pivots() {}

    /** One entry of a factor. */
    @FunctionalInterface
    public interface Entries {
        /** Returns the entry in a row and column. */
        double get(int row, int column);
    }

    /**
     * Checks a lower Cholesky factor of {@code matrix}. The pivots are recomputed from below the diagonal, so this also
     * finds the column at which a factorization stopped.
     *
     * @param singular makes the exception for the first pivot that is not above the tolerance
     */
    public static void checkCholesky(
            double[][] matrix, Entries lower, double tolerance, IntFunction<RuntimeException> singular) {
        for (int k = 0; k < matrix.length; k++) {
            double pivot = matrix[k][k];
            for (int j = 0; j < k; j++) {
                pivot -= lower.get(k, j) * lower.get(k, j);
            }
            if (!(pivot > tolerance)) {
                throw singular.apply(k);
            }
        }
    }

    /**
     * Checks the upper factor of an LU decomposition with row exchanges only.
     *
     * @param singular makes the exception for the first pivot whose size is not above the tolerance
     */
    public static void checkLu(int size, Entries upper, double tolerance, IntFunction<RuntimeException> singular) {
        for (int k = 0; k < size; k++) {
            if (!(Math.abs(upper.get(k, k)) > tolerance)) {
                throw singular.apply(k);
            }
        }
    }
}
