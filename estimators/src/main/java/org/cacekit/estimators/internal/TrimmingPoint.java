package org.cacekit.estimators.internal;

import java.util.Arrays;
import java.util.List;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.variance.Fit;

/**
 * Finds a weighted quantile exactly, by folds. Each pass sorts the values that are still in question into bins and keeps
 * one. The bins are even in the numbers' bits, so that seven passes suffice however the values are spread.
 *
 * @param highest the order key of the highest value in question
 * @param lowest that of the lowest
 */
record TrimmingPoint(Quantity weight, Quantity value, long highest, long lowest)
        implements Fold<Evaluation, double[][]> {
    private static final int BINS = 1024;

    /** A share that is reached but for rounding is reached. */
    private static final double ROUNDING = 1e-12;

    private static final int WEIGHT = 0;
    private static final int MOST = 1;
    private static final int LEAST = 2;

    /** Returns the first value, from the top, at which the cumulative weight reaches a share of the total. */
    static double fromTop(Fit fit, Quantity weight, Quantity value, double share) {
        double[][] bins = fit.fold(new TrimmingPoint(weight, value, key(Double.MAX_VALUE), key(-Double.MAX_VALUE)));
        double wanted = (share - ROUNDING)
                * Arrays.stream(bins).mapToDouble(bin -> bin[WEIGHT]).sum();
        while (true) {
            List<double[]> filled =
                    Arrays.stream(bins).filter(bin -> bin[WEIGHT] > 0).toList();
            int at = 0;
            while (at < filled.size() - 1 && filled.get(at)[WEIGHT] < wanted) {
                wanted -= filled.get(at++)[WEIGHT];
            }
            double[] bin = filled.get(at);
            if (bin[MOST] == bin[LEAST]) {
                return bin[MOST];
            }
            bins = fit.fold(new TrimmingPoint(weight, value, key(bin[MOST]), key(bin[LEAST])));
        }
    }

    @Override
    public double[][] empty() {
        double[][] bins = new double[BINS][];
        Arrays.setAll(bins, b -> new double[] {0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY});
        return bins;
    }

    @Override
    public void add(double[][] bins, Evaluation at) {
        double[] weights = at.value(weight);
        double[] values = at.value(value);
        long width = Long.divideUnsigned(highest - lowest, BINS) + 1;
        for (int i = 0; i < weights.length; i++) {
            long key = key(values[i]);
            if (weights[i] > 0 && key <= highest && key >= lowest) {
                add(bins[(int) Long.divideUnsigned(highest - key, width)], weights[i], values[i], values[i]);
            }
        }
    }

    @Override
    public void merge(double[][] bins, double[][] later) {
        for (int b = 0; b < BINS; b++) {
            add(bins[b], later[b][WEIGHT], later[b][MOST], later[b][LEAST]);
        }
    }

    private static void add(double[] bin, double weight, double most, double least) {
        bin[WEIGHT] += weight;
        bin[MOST] = Math.max(bin[MOST], most);
        bin[LEAST] = Math.min(bin[LEAST], least);
    }

    /** Returns a whole number that orders as the value does. Adding zero makes -0.0 and 0.0 one value. */
    private static long key(double value) {
        long bits = Double.doubleToLongBits(value + 0.0);
        return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
    }
}
