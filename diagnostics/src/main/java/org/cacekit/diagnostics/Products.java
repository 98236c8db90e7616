package org.cacekit.diagnostics;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.linalg.Factorization;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.variance.Fit;
import org.cacekit.common.Vectors;
import org.cacekit.engine.model.Chance;

/**
 * The squares and pairwise products that the score test tries: the squares of a model's first 100 columns, and the
 * products among its first 20.
 */
record Products(List<Pair> pairs) implements Serializable {
    private static final int SQUARED = 100;
    private static final int MULTIPLIED = 20;
    private static final int FIRST_ROWS = 32;

    /** A term is in the model if the model's columns explain all but this share of its sum of squares. */
    private static final double DEPENDENT = 1e-7;

    private static final double RIDGE = 1e-10;

    record Pair(Regressor first, Regressor second) implements Serializable {
        String label() {
            return first.label() + ":" + second.label();
        }
    }

    /** Leaves out those that the model has in effect, such as the square of an indicator. */
    static Products beyond(Chance model, Fit fit) {
        List<Regressor> x = model.regressors();
        List<Pair> pairs = new ArrayList<>();
        for (int b = 1; b < x.size() && b <= SQUARED; b++) {
            for (int a = b <= MULTIPLIED ? 1 : b; a <= b; a++) {
                pairs.add(new Pair(x.get(a), x.get(b)));
            }
        }
        // A term that the model lacks among some people it lacks among all, so few terms need a look at everyone.
        Set<Pair> lacking = new HashSet<>();
        for (int rows : new int[] {FIRST_ROWS, Integer.MAX_VALUE}) {
            lacking.addAll(new Products(pairs.stream()
                            .filter(pair -> !lacking.contains(pair))
                            .toList())
                    .lacking(model, fit, rows));
        }
        return new Products(pairs.stream().filter(lacking::contains).toList());
    }

    /** Returns the terms that the model's columns do not explain, in the first rows of each batch. */
    private List<Pair> lacking(Chance model, Fit fit, int rows) {
        if (pairs.isEmpty()) {
            return pairs;
        }
        double[][][] sums = fit.fold(new Pass(this, model, rows));
        double[][] gram = sums[0];
        for (int k = 0; k < gram.length; k++) {
            gram[k][k] += RIDGE * (gram[k][k] > 0 ? gram[k][k] : 1);
        }
        Factorization factors = fit.backend().cholesky(gram, 0);
        double[] squares = sums[2][0];
        return IntStream.range(0, pairs.size())
                .filter(k -> Vectors.dot(sums[1][k], factors.solve(sums[1][k])) < (1 - DEPENDENT) * squares[k])
                .mapToObj(pairs::get)
                .toList();
    }

    int size() {
        return pairs.size();
    }

    double[][] columns(Batch batch) {
        return pairs.stream()
                .map(pair -> Vectors.product(
                        batch.column(pair.first().column()),
                        batch.column(pair.second().column())))
                .toArray(double[][]::new);
    }

    /** Sums X'WX, Q'WX and the diagonal of Q'WQ. */
    private record Pass(Products products, Chance model, int rows) implements Fold<Evaluation, double[][][]> {
        @Override
        public double[][][] empty() {
            int p = model.regressors().size();
            return new double[][][] {new double[p][p], new double[products.size()][p], new double[1][products.size()]};
        }

        @Override
        public void add(double[][][] sums, Evaluation at) {
            double[] weight = at.value(model.weight());
            if (!at.batch().isZero(weight)) {
                double[] w = Arrays.copyOf(weight, Math.min(rows, weight.length));
                Function<Regressor, double[]> head =
                        each -> Arrays.copyOf(at.batch().column(each.column()), w.length);
                double[][] x = model.regressors().stream().map(head).toArray(double[][]::new);
                double[][] q = products.pairs().stream()
                        .map(pair -> Vectors.product(head.apply(pair.first()), head.apply(pair.second())))
                        .toArray(double[][]::new);
                at.backend().addCrossProduct(x, x, w, 0, w.length, sums[0]);
                at.backend().addCrossProduct(q, x, w, 0, w.length, sums[1]);
                for (int k = 0; k < q.length; k++) {
                    sums[2][0][k] += Vectors.dot(q[k], Vectors.product(q[k], w));
                }
            }
        }

        @Override
        public void merge(double[][][] sums, double[][][] later) {
            for (int k = 0; k < sums.length; k++) {
                Vectors.add(sums[k], 1, later[k]);
            }
        }
    }
}
