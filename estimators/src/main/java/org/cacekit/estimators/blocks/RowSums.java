package org.cacekit.estimators.blocks;

import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Contributions;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.LinearIndex;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.equations.RowSlopes;
import org.cacekit.api.support.Vectors;

/**
 * Scores of the form psi = sum of x h over a cluster's rows, for any quantity h. By the chain rule their Jacobian in
 * the parameters of a linear index z'a is -X' diag(dh / d(z'a)) Z.
 */
final class RowSums implements Contributions {
    private final Evaluation at;
    private final Batch batch;
    private final LinearIndex own;
    final double[][] x;
    final Quantity h;

    RowSums(Evaluation at, LinearIndex own, double[][] x, Quantity h) {
        this.own = own;
        this.at = at;
        this.batch = at.batch();
        this.x = x;
        this.h = h;
    }

    @Override
    public void addScore(double[] score) {
        double[] values = at.value(h);
        for (int k = 0; k < x.length; k++) {
            if (!batch.isZero(values) && !batch.isZero(x[k])) {
                score[k] += Vectors.dot(x[k], values);
            }
        }
    }

    @Override
    public double[][] scores() {
        double[] values = at.value(h);
        double[][] scores = new double[x.length][batch.clusters()];
        for (int k = 0; k < x.length; k++) {
            if (!batch.isZero(values) && !batch.isZero(x[k])) {
                for (int j = 0; j < batch.clusters(); j++) {
                    scores[k][j] = Vectors.dot(x[k], values, batch.start(j), batch.start(j + 1));
                }
            }
        }
        return scores;
    }

    @Override
    public double[][] project(double[][] directions) {
        double[] values = at.value(h);
        if (batch.isZero(values)) {
            return new double[directions.length][batch.clusters()];
        }
        if (batch.clusters() < batch.rows()) {
            return Contributions.super.project(directions);
        }
        // With a cluster per row, (x'a) h avoids a table of scores as large as the data.
        double[][] projections = new double[directions.length][];
        for (int d = 0; d < directions.length; d++) {
            projections[d] = Vectors.product(Vectors.combination(x, directions[d]), values);
        }
        return projections;
    }

    @Override
    public void addJacobian(int from, int to, Block by, double[][] jacobian) {
        for (LinearIndex index : h.indices()) {
            if (index.block().equals(by) && !batch.isZero(at.slope(h, index))) {
                new CrossProducts(at, x, columns(index))
                        .subtractFrom(jacobian, index.first(), at.slope(h, index), batch.start(from), batch.start(to));
            }
        }
    }

    double[][] columns(LinearIndex index) {
        return index.equals(own) ? x : at.columns(index);
    }

    RowSlopes slopes(String column) {
        return new RowSlopes(x, at.slope(h, column));
    }

    double[] diagonals(double[] weights) {
        double[] slope = at.slope(h, own);
        double[] sizes = new double[slope.length];
        for (int k = 0; k < x.length && !batch.isZero(slope); k++) {
            if (!batch.isZero(x[k])) {
                Vectors.addSquares(sizes, weights[k], x[k]);
            }
        }
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] *= Math.abs(slope[i]);
        }
        return batch.sumByCluster(sizes);
    }
}
