package org.cacekit.estimators.support;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.Influence;
import org.cacekit.common.Indices;
import org.cacekit.common.Vectors;

/**
 * The largest of several standardized sums over units, against its distribution when the signs of whole units are
 * flipped. With many units that distribution is drawn from its normal limit, so that nothing is kept for each unit.
 *
 * @param position which sum is the largest
 */
record SignFlips(int position, double statistic, double pValue) {
    private static final int FLIPS = 999;
    private static final int MOST_UNITS_KEPT = 2000;

    /** A flip that repeats the statistic must count, whatever the rounding. */
    private static final double TIE = 1e-9;

    /** A sum of squares below this share of the largest is what rounding leaves of 0. */
    private static final double NEGLIGIBLE = 1e-18;

    /** Returns the test, unless all scores are 0 or its p-value is not below a level. */
    static Optional<SignFlips> below(double level, Influence scores, int size, Fit fit, UnitSample sample) {
        boolean keep = sample.units(fit) <= MOST_UNITS_KEPT;
        Sums sums = sample.fold(fit, new Pass(scores, size, keep));
        double floor = NEGLIGIBLE * Vectors.largest(sums.squares);
        double[] scales = Arrays.stream(sums.squares)
                .map(squares -> squares > floor ? 1 / Math.sqrt(squares) : 0)
                .toArray();
        double[] z = Vectors.product(sums.totals, scales);
        double statistic = Vectors.largest(z);
        if (!(statistic > 0 && Double.isFinite(statistic))) {
            return Optional.empty();
        }
        Random random = new Random(fit.settings().seed());
        double[][] rows = keep ? inFixedOrder(sums.units, scales) : root(sums.products, scales);
        int beyond = 0;
        for (int flip = 0; flip < FLIPS; flip++) {
            double[] factors = new double[rows.length];
            Arrays.setAll(factors, j -> keep ? (random.nextBoolean() ? 1 : -1) : random.nextGaussian());
            beyond += Vectors.largest(Vectors.combination(rows, factors)) >= statistic * (1 - TIE) ? 1 : 0;
            if (pValue(beyond) >= level) {
                // Further flips could only raise it.
                return Optional.empty();
            }
        }
        int position = Indices.where(size, k -> Math.abs(z[k]) >= statistic * (1 - TIE))[0];
        return Optional.of(new SignFlips(position, statistic, pValue(beyond)));
    }

    private static double pValue(int beyond) {
        return (beyond + 1.0) / (FLIPS + 1);
    }

    /** Sorts the units by their scores, so that each gets the same signs in whatever order the rows come. */
    private static double[][] inFixedOrder(List<double[]> units, double[] scales) {
        double[] key =
                IntStream.rangeClosed(1, scales.length).mapToDouble(Math::sin).toArray();
        return units.stream()
                .map(unit -> Vectors.product(unit, scales))
                .filter(unit -> Vectors.largest(unit) > TIE)
                .sorted(Comparator.comparingDouble(unit -> Vectors.dot(unit, key)))
                .toArray(double[][]::new);
    }

    /** Returns rows whose cross-product is the sums' correlation. The ridge lets that be singular. */
    private static double[][] root(double[][] products, double[] scales) {
        RealMatrix correlation =
                MatrixUtils.createRealIdentityMatrix(scales.length).scalarMultiply(TIE);
        for (int a = 0; a < scales.length; a++) {
            for (int b = 0; b < scales.length; b++) {
                correlation.addToEntry(a, b, (products[a][b] + products[b][a]) / 2 * (scales[a] * scales[b]));
            }
        }
        return new CholeskyDecomposition(correlation, TIE, 0).getLT().getData();
    }

    private static final class Sums implements Serializable {
        private static final long serialVersionUID = 1L;

        final double[] totals;
        final double[] squares;
        final double[][] products;
        final ArrayList<double[]> units = new ArrayList<>();

        Sums(int size, boolean keep) {
            totals = new double[size];
            squares = new double[size];
            products = new double[keep ? 0 : size][size];
        }
    }

    private record Pass(Influence scores, int size, boolean keep) implements Fold<Evaluation, Sums> {
        @Override
        public Sums empty() {
            return new Sums(size, keep);
        }

        @Override
        public void add(Sums sums, Evaluation at) {
            double[][] values = scores.values(at);
            if (Arrays.stream(values).allMatch(term -> Vectors.largest(term) == 0)) {
                return; // These are the other arm's units.
            }
            int units = at.batch().clusters();
            for (int k = 0; k < size; k++) {
                sums.totals[k] += Vectors.sum(values[k]);
                sums.squares[k] += Vectors.dot(values[k], values[k]);
            }
            if (keep) {
                IntStream.range(0, units)
                        .forEach(j -> sums.units.add(Arrays.stream(values)
                                .mapToDouble(term -> term[j])
                                .toArray()));
            } else {
                at.backend().addCrossProduct(values, values, Vectors.filled(units, 1), 0, units, sums.products);
            }
        }

        @Override
        public void merge(Sums sums, Sums later) {
            Vectors.add(sums.totals, 1, later.totals);
            Vectors.add(sums.squares, 1, later.squares);
            Vectors.add(sums.products, 1, later.products);
            sums.units.addAll(later.units);
        }
    }
}
