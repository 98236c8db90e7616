package org.cacekit.estimators.support;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.linalg.Factorization;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.variance.Fit;
import org.cacekit.common.Vectors;

/**
 * The squares and pairwise products that the score test tries: the squares of a model's first 100 columns, and the
 * products among its first 20 that rest on enough people.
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

        double[] values(Batch batch) {
            return Vectors.product(batch.column(first.column()), batch.column(second.column()));
        }
    }

    /** Leaves out those that the model has in effect, such as the square of an indicator. */
    static Products beyond(List<Regressor> covariates, Quantity weight, Quantity e, Fit fit, UnitSample sample) {
        List<Regressor> x = Stream.concat(Stream.of(Regressor.INTERCEPT), covariates.stream())
                .toList();
        double[][][] support = sample.fold(
                fit, new ProductSupport(covariates.stream().limit(MULTIPLIED).toList(), weight, e));
        List<Pair> pairs = new ArrayList<>();
        for (int b = 0; b < Math.min(covariates.size(), SQUARED); b++) {
            for (int a = b < MULTIPLIED ? 0 : b; a <= b; a++) {
                if (a == b || ProductSupport.isEnough(support, a, b)) {
                    pairs.add(new Pair(covariates.get(a), covariates.get(b)));
                }
            }
        }
        // A term that the model lacks among some people it lacks among all, so few terms need a look at everyone.
        Set<Pair> lacking = new HashSet<>();
        for (int rows : new int[] {FIRST_ROWS, Integer.MAX_VALUE}) {
            lacking.addAll(new Products(pairs.stream()
                            .filter(pair -> !lacking.contains(pair))
                            .toList())
                    .lacking(x, weight, fit, sample, rows));
        }
        return new Products(pairs.stream().filter(lacking::contains).toList());
    }

    /** Returns the terms that the model's columns do not explain, in the first rows of each batch. */
    private List<Pair> lacking(List<Regressor> x, Quantity weight, Fit fit, UnitSample sample, int rows) {
        if (pairs.isEmpty()) {
            return pairs;
        }
        double[][][] sums = sample.fold(fit, new Pass(this, x, weight, rows));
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

    /**
     * Returns the same terms in the columns that a model really has, which may be centred within blocks. Such a model lacks
     * the covariates that are constant in each block, and a term of those alone would add nothing to it.
     */
    Products in(List<Regressor> columns) {
        Map<String, Regressor> byLabel = new HashMap<>();
        columns.forEach(x -> byLabel.put(x.label(), x));
        UnaryOperator<Regressor> own = x -> columns.contains(x) ? x : byLabel.getOrDefault(x.label(), x);
        return new Products(pairs.stream()
                .filter(pair -> byLabel.containsKey(pair.first().label())
                        || byLabel.containsKey(pair.second().label()))
                .map(pair -> new Pair(own.apply(pair.first()), own.apply(pair.second())))
                .toList());
    }

    int size() {
        return pairs.size();
    }

    double[][] columns(Batch batch) {
        return pairs.stream().map(pair -> pair.values(batch)).toArray(double[][]::new);
    }

    /** Sums X'WX, Q'WX and the diagonal of Q'WQ. */
    private record Pass(Products products, List<Regressor> regressors, Quantity weight, int rows)
            implements Fold<Evaluation, double[][][]> {
        @Override
        public double[][][] empty() {
            int p = regressors.size();
            return new double[][][] {new double[p][p], new double[products.size()][p], new double[1][products.size()]};
        }

        @Override
        public void add(double[][][] sums, Evaluation at) {
            double[] all = at.value(weight);
            if (!at.batch().isZero(all)) {
                double[] w = Arrays.copyOf(all, Math.min(rows, all.length));
                Function<Regressor, double[]> head =
                        each -> Arrays.copyOf(at.batch().column(each.column()), w.length);
                double[][] x = regressors.stream().map(head).toArray(double[][]::new);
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
