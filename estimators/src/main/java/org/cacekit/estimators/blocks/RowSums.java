package org.cacekit.estimators.blocks;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Contributions;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.LinearIndex;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.equations.RowProducts;
import org.cacekit.api.equations.RowSlopes;
import org.cacekit.common.Indices;
import org.cacekit.common.Vectors;
import org.cacekit.engine.source.ByCluster;
import org.jspecify.annotations.Nullable;

/**
 * Scores of the form psi = sum of x h over a cluster's rows, for any quantity h. By the chain rule their Jacobian in
 * the parameters of a linear index z'a is -X' diag(dh / d(z'a)) Z.
 */
final class RowSums implements Contributions {
    /** A combination of columns is vectorized, and so takes about a third of the time of their inner products. */
    private static final int FEW_DIRECTIONS = 2;

    private final Evaluation at;
    private final Batch batch;
    private final LinearIndex own;
    final double[][] x;
    final Quantity h;
    private final List<LinearIndex> indices;
    private final Map<LinearIndex, CrossProducts> products = new HashMap<>();

    private int @Nullable [] present;

    RowSums(Evaluation at, LinearIndex own, double[][] x, Quantity h) {
        this.own = own;
        this.at = at;
        this.batch = at.batch();
        this.x = x;
        this.h = h;
        indices = h.indices();
    }

    @Override
    public void addScore(double[] score) {
        double[] values = at.value(h);
        if (!batch.isZero(values)) {
            Vectors.add(score, 1, dots(values, 0, values.length));
        }
    }

    @Override
    public double[][] scores() {
        double[] values = at.value(h);
        double[][] scores = Vectors.zeros(x.length, batch.clusters());
        if (batch.isZero(values)) {
            return scores;
        }
        if (batch.clusters() == batch.rows()) {
            Arrays.setAll(scores, k -> Vectors.product(x[k], values));
            return scores;
        }
        for (int j = 0; j < batch.clusters(); j++) {
            Vectors.setAcross(scores, j, dots(values, batch.start(j), batch.start(j + 1)));
        }
        return scores;
    }

    @Override
    public double[][] project(double[][] directions) {
        double[] values = at.value(h);
        if (batch.isZero(values)) {
            return Vectors.zeros(directions.length, batch.clusters());
        }
        if (batch.clusters() < batch.rows() && directions.length > FEW_DIRECTIONS) {
            return Contributions.super.project(directions);
        }
        // (x'a) h needs no table of scores, which with a cluster per row is as large as the data.
        double[][] projections = new double[directions.length][];
        for (int d = 0; d < directions.length; d++) {
            projections[d] = ByCluster.dots(batch, Vectors.combination(x, directions[d]), values);
        }
        return projections;
    }

    @Override
    public void addJacobian(int from, int to, Block by, double[][] jacobian) {
        for (LinearIndex index : indices) {
            if (index.block().equals(by) && !batch.isZero(at.slope(h, index))) {
                products.computeIfAbsent(index, this::productsBy)
                        .subtractFrom(jacobian, index.first(), batch.start(from), batch.start(to));
            }
        }
    }

    @Override
    public Optional<List<RowProducts>> jacobianByRow(Block by) {
        return Optional.of(indices.stream()
                .filter(index -> index.block().equals(by) && !batch.isZero(at.slope(h, index)))
                .map(index -> new RowProducts(x, Vectors.scaled(at.slope(h, index), -1), padded(index, columns(index))))
                .toList());
    }

    /** Returns a column for each parameter of an index's block, given those for the index's own. */
    double[][] padded(LinearIndex index, double[][] columns) {
        double[][] padded = new double[index.block().parameters().size()][];
        Arrays.fill(padded, at.value(Quantity.ZERO));
        System.arraycopy(columns, 0, padded, index.first(), columns.length);
        return padded;
    }

    private CrossProducts productsBy(LinearIndex index) {
        return new CrossProducts(
                at,
                x,
                columns(index),
                at.slope(h, index),
                at.takesShortcuts() && index.equals(own) && own.block().isLinear());
    }

    double[][] columns(LinearIndex index) {
        return index.equals(own) ? x : at.columns(index);
    }

    RowSlopes slopes(String column) {
        return new RowSlopes(x, at.slope(h, column));
    }

    /** Returns each column's inner product with some values, over a range of rows. */
    private double[] dots(double[] values, int from, int to) {
        return Vectors.dots(x, present(), values, from, to);
    }

    private int[] present() {
        if (present == null) {
            present = Indices.where(x.length, k -> !batch.isZero(x[k]));
        }
        return present;
    }
}
