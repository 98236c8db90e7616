package org.cacekit.api.equations;

import java.util.List;
import java.util.Optional;
import org.cacekit.common.Vectors;

/** One block's scores and Jacobians for the clusters of one batch, at fixed parameters. */
public interface Contributions {
    /** Returns the scores, indexed by equation and then by cluster. */
    double[][] scores();

    /** Adds the Jacobians of clusters {@code from} up to {@code to}, exclusive, as {@link Block#addJacobian} does. With absorbed effects, that is what G loses when they are left out. */
    void addJacobian(int from, int to, Block by, double[][] jacobian);

    /** Adds the sum of all clusters' scores to {@code score}. */
    default void addScore(double[] score) {
        double[][] scores = scores();
        for (int k = 0; k < score.length; k++) {
            score[k] += Vectors.sum(scores[k]);
        }
    }

    /** Returns a&prime;&psi;<sub>j</sub>, indexed by direction a and then by cluster j. */
    default double[][] project(double[][] directions) {
        double[][] scores = scores();
        double[][] projections = new double[directions.length][];
        for (int d = 0; d < directions.length; d++) {
            projections[d] = Vectors.combination(scores, directions[d]);
        }
        return projections;
    }

    /**
     * Returns products whose sum is, for each cluster alone, what {@link #addJacobian} adds. With them the {@code auto}
     * variance can prove that its shortcut will do. Without them it leaves out every unit, which is slow if there are
     * very many.
     */
    default Optional<List<RowProducts>> jacobianByRow(Block by) {
        return Optional.empty();
    }

    /** Returns one entry for each of the block's {@linkplain Block#absorbed absorbed effects}. */
    default List<Absorption> absorptions() {
        return List.of();
    }
}
