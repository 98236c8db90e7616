package org.cacekit.diagnostics.selection;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cacekit.common.Moments;
import org.cacekit.common.Vectors;

/**
 * The data of one lasso, in glmnet's standard form: weights that sum to 1, and columns, and a linear response, of
 * weighted mean 0 and variance 1. The last column is the intercept's. A fold is a range of rows.
 */
final class Problem {
    /** The least probability that a held-out person is given, as in cv.glmnet, so that one surprise is not infinite. */
    private static final double LEAST_PROBABILITY = 1e-5;

    /** A variance below this, out of 1, is what rounding leaves of a constant. */
    private static final double CONSTANT = 1e-10;

    final double[][] x;
    final double[] y;
    final double[] weight;
    final boolean logistic;

    private final int free;
    private final int[] foldStarts;
    private final boolean[] varies;

    /** The rows that a fit does not see. */
    record HeldOut(int from, int to) {
        static final HeldOut NOBODY = new HeldOut(0, 0);
    }

    /** Takes over the arrays. The first {@code free} columns are not penalized. */
    Problem(double[][] columns, int free, double[] y, boolean logistic, double[] weight, int[] foldStarts) {
        this.free = free;
        this.y = y;
        this.logistic = logistic;
        this.weight = weight;
        this.foldStarts = foldStarts;
        double total = Vectors.sum(weight);
        Arrays.setAll(weight, i -> weight[i] / total);
        varies = new boolean[columns.length];
        for (int j = 0; j < columns.length; j++) {
            varies[j] = standardize(columns[j]);
        }
        if (!logistic) {
            standardize(y);
        }
        x = Arrays.copyOf(columns, columns.length + 1);
        x[columns.length] = Vectors.filled(y.length, 1);
    }

    List<HeldOut> folds() {
        return IntStream.range(1, foldStarts.length)
                .mapToObj(k -> new HeldOut(foldStarts[k - 1], foldStarts[k]))
                .toList();
    }

    /** Returns the weight of the rows that a fit sees. */
    double share(HeldOut out) {
        return 1 - Vectors.sum(Arrays.copyOfRange(weight, out.from(), out.to()));
    }

    /** Returns weight times value, for the held-out rows. */
    double[] weighted(double[] values, HeldOut out) {
        double[] product = new double[values.length];
        for (int i = out.from(); i < out.to(); i++) {
            product[i] = weight[i] * values[i];
        }
        return product;
    }

    /**
     * Returns what multiplies each coefficient's size in the penalty. Standardizing a fit's own rows comes to the same
     * as penalizing by their standard deviation. As in glmnet, the factors otherwise average 1 over all columns. A
     * column that is constant in these rows has an infinite one.
     */
    double[] penaltyFactors(HeldOut out) {
        double share = share(out);
        double[] factors = new double[x.length];
        for (int j = 0; j < varies.length; j++) {
            double sum = 0;
            double squares = varies[j] ? 1 : 0;
            for (int i = out.from(); i < out.to(); i++) {
                sum -= weight[i] * x[j][i];
                squares -= weight[i] * x[j][i] * x[j][i];
            }
            double variance = squares / share - Math.pow(sum / share, 2);
            if (variance < CONSTANT) {
                factors[j] = Double.POSITIVE_INFINITY;
            } else if (j >= free) {
                factors[j] = Math.sqrt(variance) * varies.length / (varies.length - free);
            }
        }
        return factors;
    }

    /** Returns the held-out rows' part of the mean deviance. */
    double deviance(double[] coefficients, HeldOut out) {
        double[] index = new double[out.to() - out.from()];
        for (int j = 0; j < x.length; j++) {
            for (int i = 0; coefficients[j] != 0 && i < index.length; i++) {
                index[i] += coefficients[j] * x[j][out.from() + i];
            }
        }
        double sum = 0;
        for (int i = out.from(); i < out.to(); i++) {
            sum += weight[i] * deviance(y[i], index[i - out.from()]);
        }
        return sum;
    }

    private double deviance(double observed, double index) {
        if (!logistic) {
            return (observed - index) * (observed - index);
        }
        double chance = 1 / (1 + Math.exp(observed == 1 ? -index : index));
        return -2 * Math.log(Math.max(LEAST_PROBABILITY, Math.min(1 - LEAST_PROBABILITY, chance)));
    }

    private boolean standardize(double[] values) {
        Moments moments = new Moments();
        moments.add(values, weight);
        double mean = moments.mean();
        double factor = moments.sd() > 0 ? 1 / moments.sd() : 0;
        for (int i = 0; i < values.length; i++) {
            values[i] = (values[i] - mean) * factor;
        }
        return factor > 0;
    }
}
