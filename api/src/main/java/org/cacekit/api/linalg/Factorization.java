package org.cacekit.api.linalg;

/** A factored square matrix A. It belongs to one thread, and holds nothing that must be closed. */
@FunctionalInterface
public interface Factorization {
    /** Returns the x with Ax = b. */
    double[] solve(double[] b);
}
