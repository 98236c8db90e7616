package org.cacekit.common;

import java.io.Serializable;

/** A weighted mean and spread that can be merged, and that a large offset does not spoil. NaN is passed over. */
public final class Moments implements Serializable {
    private static final long serialVersionUID = 1L;

    private double weight;
    private double mean;
    private double squares;
    /** The first value, or NaN, and whether any other differs from it. */
    private double witness = Double.NaN;

    private boolean varies;
    private boolean gaps;

    public void add(double[] values, double[] weights) {
        int first = 0;
        while (first < values.length && Double.isNaN(values[first])) {
            first++;
        }
        gaps |= first > 0;
        if (first < values.length) {
            merge(about(values, weights, first));
        }
    }

    public void merge(Moments later) {
        if (later.weight > 0) {
            double share = later.weight / (weight + later.weight);
            double shift = later.mean - mean;
            squares += later.squares + shift * shift * weight * share;
            mean += shift * share;
            weight += later.weight;
        }
        witness = Double.isNaN(witness) ? later.witness : witness;
        varies |= later.varies || Math.abs(later.witness - witness) > 0;
        gaps |= later.gaps;
    }

    /** Returns the mean, which is exact for a constant and 0 for no values. */
    public double mean() {
        return mean;
    }

    /** Returns the standard deviation, with the sum of the weights as divisor. */
    public double sd() {
        return isConstant() ? 0 : Math.sqrt(squares / weight);
    }

    public boolean isConstant() {
        return !varies;
    }

    public boolean hasGaps() {
        return gaps;
    }

    /** Sums deviations from the first value, which lies within the data and so keeps them small. */
    private static Moments about(double[] values, double[] weights, int first) {
        double origin = values[first];
        double total = 0;
        double sum = 0;
        double sumOfSquares = 0;
        long differences = 0;
        Moments part = new Moments();
        for (int i = first; i < values.length; i++) {
            double deviation = values[i] - origin;
            if (Double.isNaN(values[i])) {
                part.gaps = true;
                continue;
            }
            double weighted = weights[i] * deviation;
            total += weights[i];
            sum += weighted;
            sumOfSquares += weighted * deviation;
            differences |= Double.doubleToRawLongBits(deviation);
        }
        part.weight = total;
        part.mean = origin + sum / total;
        part.squares = Math.max(0, sumOfSquares - sum * sum / total);
        part.witness = origin;
        part.varies = Double.longBitsToDouble(differences) != 0;
        return part;
    }
}
