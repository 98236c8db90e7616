package org.cacekit.diagnostics;

import java.util.Arrays;
import java.util.List;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.variance.Fit;
import org.cacekit.common.Vectors;
import org.cacekit.diagnostics.ReceiptModel.Decile;
import org.cacekit.diagnostics.ReceiptModel.Spread;
import org.cacekit.engine.model.Chance;

/** One arm's fitted probabilities in narrow bins, each of which stands at the mean of its people. */
final class Histogram {
    /** What is summed in each bin. */
    static final int WEIGHT = 0;

    static final int RECIPIENTS = 1;
    /** The non-recipients' weight, times their odds e / (1 - e). */
    static final int ODDS = 2;

    private static final int PROBABILITY = 3;
    private static final int PEOPLE = 4;
    private static final int OUTSIDE = 5;
    private static final int SUMS = 6;
    private static final int BINS = 2048;

    private final Extent extent;
    private final List<double[]> bins;
    private final double[] total = new double[SUMS];

    /** Makes one pass, and also counts the people outside the extent of the arm on which the model was fitted. */
    Histogram(Fit fit, Quantity weight, Chance model, Extent extent, Extent fitted) {
        this.extent = extent;
        bins = Arrays.stream(fit.fold(new Pass(weight, model.happened(), model.probability(), extent, fitted)))
                .filter(bin -> bin[PEOPLE] > 0)
                .toList();
        bins.forEach(bin -> Vectors.add(total, 1, bin));
    }

    double total(int sum) {
        return total[sum];
    }

    long outside() {
        return (long) total[OUTSIDE];
    }

    Spread spread() {
        return new Spread(
                extent.least,
                quantile(0.05),
                quantile(0.25),
                quantile(0.5),
                quantile(0.75),
                quantile(0.95),
                extent.most);
    }

    double auc() {
        double below = 0;
        double pairs = 0;
        for (double[] bin : bins) {
            double others = bin[WEIGHT] - bin[RECIPIENTS];
            pairs += bin[RECIPIENTS] * (below + others / 2);
            below += others;
        }
        return pairs / total[RECIPIENTS] / below;
    }

    /** A bin goes whole to the decile that holds its middle, so that ties stay together. */
    List<Decile> deciles() {
        double[][] deciles = new double[10][SUMS];
        double below = 0;
        for (double[] bin : bins) {
            Vectors.add(deciles[Math.min(9, (int) (10 * (below + bin[WEIGHT] / 2) / total[WEIGHT]))], 1, bin);
            below += bin[WEIGHT];
        }
        return Arrays.stream(deciles)
                .filter(sums -> sums[PEOPLE] > 0)
                .map(sums -> new Decile(
                        (long) sums[PEOPLE],
                        sums[WEIGHT] / total[WEIGHT],
                        centre(sums),
                        sums[RECIPIENTS] / sums[WEIGHT]))
                .toList();
    }

    /** Returns one of the sums per unit of probability, smoothed by a normal kernel. */
    double smoothed(int sum, double e, double bandwidth) {
        double smoothed = 0;
        for (double[] bin : bins) {
            smoothed += bin[sum] * ShaikhTest.kernel((centre(bin) - e) / bandwidth);
        }
        return smoothed / bandwidth;
    }

    private double quantile(double share) {
        double upTo = 0;
        for (double[] bin : bins) {
            upTo += bin[WEIGHT];
            if (upTo >= share * total[WEIGHT]) {
                return Math.max(extent.least, Math.min(extent.most, centre(bin)));
            }
        }
        return extent.most;
    }

    private static double centre(double[] bin) {
        return bin[PROBABILITY] / bin[WEIGHT];
    }

    private record Pass(Quantity weight, Quantity happened, Quantity probability, Extent extent, Extent fitted)
            implements Fold<Evaluation, double[][]> {
        /** Equal covariates can give probabilities that differ by rounding. */
        private static final double ROUNDING = 1e-12;

        @Override
        public double[][] empty() {
            return new double[BINS][SUMS];
        }

        @Override
        public void add(double[][] bins, Evaluation at) {
            double[] d = at.value(weight);
            double[] e = at.value(probability);
            double[] r = at.value(happened);
            for (int i = 0; i < d.length; i++) {
                if (d[i] > 0) {
                    double[] bin = bins[Math.min(BINS - 1, (int) (BINS * extent.position(e[i])))];
                    bin[WEIGHT] += d[i];
                    bin[RECIPIENTS] += d[i] * r[i];
                    bin[ODDS] += r[i] == 1 || e[i] >= 1 ? 0 : d[i] * e[i] / (1 - e[i]);
                    bin[PROBABILITY] += d[i] * e[i];
                    bin[PEOPLE]++;
                    bin[OUTSIDE] += e[i] < fitted.least - ROUNDING || e[i] > fitted.most + ROUNDING ? 1 : 0;
                }
            }
        }

        @Override
        public void merge(double[][] bins, double[][] later) {
            Vectors.add(bins, 1, later);
        }
    }
}
