package org.cacekit.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Cluster;
import org.cacekit.api.equations.Contributions;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.LinearIndex;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.equations.RowProducts;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.trial.WeightedModel;
import org.cacekit.common.Indicators;
import org.cacekit.common.Vectors;

/**
 * The mean of a column under weights that hold no absorbed effect: the root of the sum of w (x - μ). The tables have
 * hundreds, so it sums in place where a regression on an intercept would make arrays.
 */
final class ColumnMean implements WeightedModel {
    private static final long serialVersionUID = 1L;
    private static final List<String> PARAMETERS = List.of(Regressor.INTERCEPT.label());

    private final String name;
    private final Quantity weight;
    private final String column;
    private final List<Block> dependencies;

    ColumnMean(String name, Quantity weight, String column) {
        this.name = name;
        this.weight = weight;
        this.column = column;
        dependencies = Stacks.behind(weight);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<String> parameters() {
        return PARAMETERS;
    }

    @Override
    public List<Block> dependencies() {
        return dependencies;
    }

    @Override
    public boolean isLinear() {
        return true;
    }

    @Override
    public boolean isSumOverRows() {
        return true;
    }

    @Override
    public boolean reads(String other) {
        return Indicators.restsOn(column, other) || weight.reads(other);
    }

    @Override
    public List<Regressor> regressors() {
        return List.of(Regressor.INTERCEPT);
    }

    @Override
    public Quantity weight() {
        return weight;
    }

    @Override
    public Quantity fitted() {
        return Quantity.of(new LinearIndex(this, 0, List.of(Batch.ONES)));
    }

    @Override
    public Quantity weightedResidual() {
        return weight.times(Quantity.column(column).minus(fitted()));
    }

    @Override
    public void addScore(Cluster cluster, Parameters theta, double[] score) {
        over(cluster.at(theta)).addScore(score);
    }

    @Override
    public void addJacobian(Cluster cluster, Parameters theta, Block by, double[][] jacobian) {
        over(cluster.at(theta)).addJacobian(0, 1, by, jacobian);
    }

    @Override
    public Contributions over(Evaluation at) {
        return new Sums(at);
    }

    private final class Sums implements Contributions {
        private final Evaluation at;
        private final Batch batch;
        private final double[] w;
        private final double[] x;
        private final double mean;
        private final Map<LinearIndex, double[]> slopes = new HashMap<>();

        Sums(Evaluation at) {
            this.at = at;
            batch = at.batch();
            w = at.value(weight);
            x = batch.column(column);
            mean = at.parameters().get(ColumnMean.this, 0);
        }

        @Override
        public Optional<List<RowProducts>> jacobianByRow(Block by) {
            double[][] ones = {batch.column(Batch.ONES)};
            if (by.equals(ColumnMean.this)) {
                return Optional.of(List.of(new RowProducts(ones, w, ones)));
            }
            List<RowProducts> products = new ArrayList<>();
            for (LinearIndex index : weight.indices()) {
                if (index.block().equals(by) && !batch.isZero(at.slope(weight, index))) {
                    double[][] z = new double[by.parameters().size()][];
                    Arrays.fill(z, at.value(Quantity.ZERO));
                    System.arraycopy(
                            at.columns(index),
                            0,
                            z,
                            index.first(),
                            index.columns().size());
                    products.add(new RowProducts(ones, Vectors.scaled(slope(index), -1), z));
                }
            }
            return Optional.of(products);
        }

        @Override
        public double[][] scores() {
            double[] scores = new double[batch.clusters()];
            for (int j = 0; j < scores.length && !batch.isZero(w); j++) {
                scores[j] = score(batch.start(j), batch.start(j + 1));
            }
            return new double[][] {scores};
        }

        @Override
        public void addJacobian(int from, int to, Block by, double[][] jacobian) {
            int first = batch.start(from);
            int end = batch.start(to);
            if (by.equals(ColumnMean.this)) {
                jacobian[0][0] += batch.isZero(w) ? 0 : Vectors.dot(w, batch.column(Batch.ONES), first, end);
                return;
            }
            for (LinearIndex index : weight.indices()) {
                if (index.block().equals(by) && !batch.isZero(at.slope(weight, index))) {
                    double[][] z = at.columns(index);
                    double[] sums = Vectors.dots(
                            z,
                            IntStream.range(0, z.length).toArray(),
                            slopes.computeIfAbsent(index, this::slope),
                            first,
                            end);
                    for (int k = 0; k < z.length; k++) {
                        jacobian[0][index.first() + k] -= sums[k];
                    }
                }
            }
        }

        private double score(int from, int to) {
            double sum = 0;
            for (int i = from; i < to; i++) {
                sum += w[i] * (x[i] - mean);
            }
            return sum;
        }

        /** Returns the derivative of each row's score by an index behind the weight. */
        private double[] slope(LinearIndex index) {
            double[] slope = at.slope(weight, index).clone();
            for (int i = 0; i < slope.length; i++) {
                slope[i] *= x[i] - mean;
            }
            return slope;
        }
    }
}
