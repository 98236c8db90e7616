package org.cacekit.estimators.blocks;

import java.util.List;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Cluster;
import org.cacekit.api.equations.Contributions;
import org.cacekit.api.equations.Curve;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.LinearIndex;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.trial.Regressor;
import org.jspecify.annotations.Nullable;

/**
 * The equations &Sigma; x w (y &minus; g(x&prime;&beta;)) = 0. With the identity for g they are least squares, with the
 * logistic curve a logit, and with a lone intercept a mean. The weight w and outcome y may depend on other blocks,
 * and the Jacobian then includes that.
 */
public final class Regression implements Block {
    private static final long serialVersionUID = 1L;

    private final String name;
    private final List<Regressor> regressors;
    private final List<String> parameters;
    private final @Nullable Curve curve;
    private final boolean estimatesWeights;
    private final LinearIndex index;
    private final Quantity weight;
    private final Quantity fitted;
    private final Quantity weightedResidual;
    private final List<Block> dependencies;

    private Regression(
            String name,
            List<Regressor> x,
            Quantity weight,
            Quantity y,
            @Nullable Curve curve,
            boolean estimatesWeights) {
        this.name = name;
        this.regressors = List.copyOf(x);
        this.parameters = x.stream().map(Regressor::label).toList();
        this.curve = curve;
        this.estimatesWeights = estimatesWeights;
        this.weight = weight;
        index = new LinearIndex(this, 0, x.stream().map(Regressor::column).toList());
        fitted = curve == null ? Quantity.of(index) : Quantity.of(index).map(curve);
        weightedResidual = weight.times(y.minus(fitted));
        dependencies = weight.times(y).indices().stream()
                .map(LinearIndex::block)
                .distinct()
                .toList();
    }

    /** Returns weighted least squares of y on x. */
    public static Regression leastSquares(String name, List<Regressor> x, Quantity weight, Quantity y) {
        return new Regression(name, x, weight, y, null, false);
    }

    /** Returns the weighted mean of y. */
    public static Regression mean(String name, Quantity weight, Quantity y) {
        return leastSquares(name, List.of(Regressor.INTERCEPT), weight, y);
    }

    /** Returns a weighted logit of y on x, as a model for weights: {@code known-weights} takes it as given. */
    public static Regression logit(String name, List<Regressor> x, Quantity weight, Quantity y) {
        return new Regression(name, x, weight, y, Curve.LOGISTIC, true);
    }

    /** Returns the equations for any increasing curve g: a Poisson regression, for one, with {@link Curve#EXP}. */
    public static Regression generalized(String name, List<Regressor> x, Quantity weight, Quantity y, Curve g) {
        return new Regression(name, x, weight, y, g, false);
    }

    /** Returns x. */
    public List<Regressor> regressors() {
        return regressors;
    }

    /** Returns w. */
    public Quantity weight() {
        return weight;
    }

    /** Returns g(x&prime;&beta;), for every row whatever its weight. */
    public Quantity fitted() {
        return fitted;
    }

    /** Returns w (y &minus; g(x&prime;&beta;)). */
    public Quantity weightedResidual() {
        return weightedResidual;
    }

    /** Returns one element of &beta;, on the scale of the column as it is stored. */
    public Estimand coefficient(int position) {
        return Estimand.parameter(this, position);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<String> parameters() {
        return parameters;
    }

    @Override
    public List<Block> dependencies() {
        return dependencies;
    }

    @Override
    public boolean isLinear() {
        return curve == null;
    }

    @Override
    public boolean estimatesWeights() {
        return estimatesWeights;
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
    public Contributions over(Evaluation batch) {
        return new RowSums(batch, batch.columns(index), weightedResidual);
    }
}
