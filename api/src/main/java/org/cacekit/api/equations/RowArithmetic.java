package org.cacekit.api.equations;

import org.cacekit.api.support.Vectors;

/** Row-by-row arithmetic on a batch, which does no work for operands that are its shared zeros or ones. */
final class RowArithmetic {
    private final double[] zeros;
    private final double[] ones;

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

    double[] slopes(Curve curve, double[] x, double[] values) {
        double[] out = new double[x.length];
        for (int i = 0; i < out.length; i++) {
            out[i] = curve.slope(x[i], values[i]);
        }
        return out;
    }
}
