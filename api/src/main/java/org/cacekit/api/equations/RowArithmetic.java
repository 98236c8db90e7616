package org.cacekit.api.equations;

import org.cacekit.common.Vectors;
import org.jspecify.annotations.Nullable;

/** Row-by-row arithmetic on a batch, which does no work for operands that are its shared zeros or ones. */
final class RowArithmetic {
    private final double[] zeros;
    private final double[] ones;

    /** Every residual has this slope in its index. */
    private double @Nullable [] minusOnes;

    RowArithmetic(Batch batch) {
        zeros = batch.zeros();
        ones = batch.ones();
    }

    double[] constant(double value) {
        if (value == 0) {
            return zeros;
        }
        return value == 1 ? ones : Vectors.filled(ones.length, value);
    }

    double[] plus(double[] a, double[] b) {
        if (a == zeros || b == zeros) {
            return a == zeros ? b : a;
        }
        double[] out = new double[a.length];
        for (int i = 0; i < out.length; i++) {
            out[i] = a[i] + b[i];
        }
        return out;
    }

    double[] minus(double[] a, double[] b) {
        if (b == zeros || a == b) {
            return b == zeros ? a : zeros;
        }
        if (a == zeros && b == ones) {
            minusOnes = minusOnes == null ? Vectors.filled(ones.length, -1) : minusOnes;
            return minusOnes;
        }
        double[] out = new double[a.length];
        for (int i = 0; i < out.length; i++) {
            out[i] = a[i] - b[i];
        }
        return out;
    }

    double[] times(double[] a, double[] b) {
        if (a == zeros || b == ones) {
            return a;
        }
        return b == zeros || a == ones ? b : Vectors.product(a, b);
    }

    double[] dividedBy(double[] a, double[] b) {
        double[] out = new double[a.length];
        for (int i = 0; i < out.length; i++) {
            out[i] = a[i] / b[i];
        }
        return out;
    }

    double[] values(Curve curve, double[] x) {
        double[] out = new double[x.length];
        for (int i = 0; i < out.length; i++) {
            out[i] = curve.value(x[i]);
        }
        return out;
    }

    /** Applies the chain rule. Where the argument does not move, neither does the value, however steep the curve. */
    double[] chain(double[] inner, Curve curve, double[] x, double[] values) {
        if (inner == zeros) {
            return zeros;
        }
        double[] out = new double[x.length];
        for (int i = 0; i < out.length; i++) {
            out[i] = inner[i] == 0 ? 0 : inner[i] * curve.slope(x[i], values[i]);
        }
        return out;
    }

    double[] select(double[] condition, double[] ifTrue, double[] ifFalse) {
        if (ifTrue == ifFalse) {
            return ifTrue;
        }
        double[] out = new double[condition.length];
        for (int i = 0; i < out.length; i++) {
            out[i] = condition[i] != 0 ? ifTrue[i] : ifFalse[i];
        }
        return out;
    }
}
