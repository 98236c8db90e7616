package org.cacekit.api.equations;

import java.io.Serializable;
import java.util.List;

/**
 * A set of estimating equations with one equation per parameter: the estimate is the &theta; at which the clusters'
 * scores sum to zero. A block needs only its score. The rest has defaults, to be overridden for speed and accuracy.
 *
 * <p>Blocks are immutable, and are called from many threads. Parameters should be of order one or larger.
 */
public interface Block extends Serializable {
    /** Returns a name for messages, which no other block of the same fit has. */
    String name();

    /** Returns the names of the block's own parameters. */
    List<String> parameters();

    /** Returns the blocks whose parameters the score also reads. */
    default List<Block> dependencies() {
        return List.of();
    }

    /** Returns the values from which solvers start. */
    default double[] start() {
        return new double[parameters().size()];
    }

    /** Tells whether the score is linear in the block's own parameters, so that one Jacobian serves all steps. */
    default boolean isLinear() {
        return false;
    }

    /** Tells whether this block is a model for weights, which the {@code known-weights} variance takes as given. */
    default boolean estimatesWeights() {
        return false;
    }

    /** Adds one cluster's score &psi;<sub>j</sub>(&theta;) to {@code score}. */
    void addScore(Cluster cluster, Parameters theta, double[] score);

    /**
     * Adds one cluster's G<sub>j</sub> = &minus;&part;&psi;<sub>j</sub>/&part;&theta;&prime; to {@code jacobian}, which
     * has a row per equation and a column per parameter of {@code by}: this block or one of its dependencies. Mind the
     * minus sign. The default takes central differences.
     */
    default void addJacobian(Cluster cluster, Parameters theta, Block by, double[][] jacobian) {
        Differences.addJacobian(this, cluster, theta, by, jacobian);
    }

    /** Returns the scores and Jacobians of a whole batch. The default goes cluster by cluster. */
    default Contributions over(Evaluation batch) {
        return new ClusterByCluster(this, batch);
    }

    /** Tells whether the score is a sum of terms that each depend on one row. */
    default boolean isSumOverRows() {
        return false;
    }

    /**
     * Tells whether doubling a column in a row has the same effect as a second copy of that row, as it has for a weight
     * that only multiplies the score. If so, the bootstrap may weight a unit instead of copying it.
     */
    default boolean isProportionalTo(String column) {
        return false;
    }

    /** Tells whether the score may read a column. Saying no spares the work of {@link #slopes}. */
    default boolean reads(String column) {
        return true;
    }

    /** Returns the derivative of the score by each row's value in a column. The default takes central differences. */
    default RowSlopes slopes(Evaluation batch, String column) {
        return ColumnDifferences.slopes(this, batch, column);
    }

    /** Returns for each cluster the sum over k of {@code weights[k]} |G<sub>j</sub>[k][k]|. No built-in part calls it. */
    default double[] diagonals(Evaluation batch, double[] weights) {
        Contributions parts = over(batch);
        double[] sums = new double[batch.batch().clusters()];
        for (int j = 0; j < sums.length; j++) {
            double[][] own = new double[weights.length][weights.length];
            parts.addJacobian(j, j + 1, this, own);
            for (int k = 0; k < weights.length; k++) {
                sums[j] += weights[k] * Math.abs(own[k][k]);
            }
        }
        return sums;
    }

    /**
     * Returns the absorbed effects that the score holds and that {@link #over} allows for. A block that lists none is
     * never handed any: its estimator gets indicators instead.
     */
    default List<GroupEffect> absorbed() {
        return List.of();
    }
}
