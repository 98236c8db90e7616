package org.cacekit.common;

/** The first step of every solve. */
public final class RightHandSides {
    private RightHandSides() {}

    /**
     * Returns a copy of {@code b}, to be solved in place.
     *
     * @throws IllegalArgumentException if its length is not the size of the matrix
     */
    public static double[] copy(double[] b, int size) {
        if (b.length != size) {
            throw new IllegalArgumentException(
                    "The right-hand side has length " + b.length + ", but the matrix is " + size + " by " + size + ".");
        }
        return b.clone();
    }
}
