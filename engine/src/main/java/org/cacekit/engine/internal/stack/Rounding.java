package org.cacekit.engine.internal.stack;

import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Parameters;
import org.cacekit.common.Vectors;

/** Tells a number that is zero but for rounding from one that is merely small. */
public final class Rounding {
    private static final double RELATIVE = 1e-13;

    private Rounding() {}

    /** Tells whether an amount, in an estimand's units, is within the rounding of the parameters that make it up. */
    public static boolean swallows(Estimand estimand, Parameters theta, double amount) {
        Parameters gradient = estimand.gradient(theta);
        double size = 0;
        for (Block block : estimand.stack()) {
            double[] own = theta.of(block);
            for (int k = 0; k < own.length; k++) {
                // The coefficients of one regression are all as inexact as the largest.
                size += Math.abs(gradient.get(block, k)) * (block.isLinear() ? Vectors.largest(own) : Math.abs(own[k]));
            }
        }
        return Math.abs(amount) <= RELATIVE * size;
    }
}
