package org.cacekit.api.support;

import java.io.Serializable;

/** A weighted mean, spread and range that can be merged, and that a large offset does not spoil. NaN is passed over. */
public final class Moments implements Serializable {
    private static final long serialVersionUID = 1L;

    private double weight;
    private double mean;
    private double squares;
    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;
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
        least = Math.min(least, later.least);
        most = Math.max(most, later.most);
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
        return !(least < most);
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
        Moments part = new Moments();
        double low = origin;
        double high = origin;
        for (int i = first; i < values.length; i++) {
            double value = values[i];
            if (Double.isNaN(value)) {
                part.gaps = true;
                continue;
            }
            double weighted = weights[i] * (value - origin);
            total += weights[i];
            sum += weighted;
            sumOfSquares += weighted * (value - origin);
            if (value < low) {
                low = value;
            } else if (value > high) {
                high = value;
            }
        }
        part.weight = total;
        part.mean = origin + sum / total;
        part.squares = Math.max(0, sumOfSquares - sum * sum / total);
        part.least = low;
        part.most = high;
        return part;
    }
}
