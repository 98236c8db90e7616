package org.cacekit.api.linalg;

/** A factored square matrix A. It belongs to one thread, and holds nothing that must be closed. */
@FunctionalInterface
public interface Factorization {
    /**
     * Returns the x with Ax = b.
     *
     * @throws IllegalArgumentException if {@code b} does not have one entry for each row of A
     */
    double[] solve(double[] b);
}
