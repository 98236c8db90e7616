package org.cacekit.diagnostics;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.linalg.Factorization;
import org.cacekit.api.support.Vectors;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.variance.Fit;
import org.cacekit.engine.Chance;

/**
 * The squares and pairwise products that the score test tries: the squares of a model's first 100 columns, and the
 * products among its first 20.
 */
record Products(List<Pair> pairs) implements Serializable {
    private static final int SQUARED = 100;
    private static final int MULTIPLIED = 20;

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
        if (pairs.isEmpty()) {
            return new Products(pairs);
        }
        double[][][] sums = fit.fold(new Pass(new Products(pairs), model));
        double[][] gram = sums[0];
        for (int k = 0; k < gram.length; k++) {
            gram[k][k] += RIDGE * (gram[k][k] > 0 ? gram[k][k] : 1);
        }
        Factorization factors = fit.backend().cholesky(gram, 0);
        double[] squares = sums[2][0];
        return new Products(IntStream.range(0, pairs.size())
                .filter(k -> Vectors.dot(sums[1][k], factors.solve(sums[1][k])) < (1 - DEPENDENT) * squares[k])
                .mapToObj(pairs::get)
                .toList());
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
    private record Pass(Products products, Chance model) implements Fold<Evaluation, double[][][]> {
        @Override
        public double[][][] empty() {
            int p = model.regressors().size();
            return new double[][][] {new double[p][p], new double[products.size()][p], new double[1][products.size()]};
        }

        @Override
        public void add(double[][][] sums, Evaluation at) {
            double[] w = at.value(model.weight());
            if (!at.batch().isZero(w)) {
                double[][] x = model.regressors().stream()
                        .map(each -> at.batch().column(each.column()))
                        .toArray(double[][]::new);
                double[][] q = products.columns(at.batch());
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
