package org.cacekit.estimators.blocks;

import java.util.List;
import org.cacekit.api.equations.Curve;
import org.cacekit.api.equations.GroupEffect;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.api.trial.WeightedModel;
import org.jspecify.annotations.Nullable;

/**
 * The equations &Sigma; x w (y &minus; g(x&prime;&beta;)) = 0. With the identity for g they are least squares, with the
 * logistic curve a logit, and with a lone intercept a mean. The weight w and outcome y may depend on other blocks,
 * and the Jacobian then includes that.
 */
public final class Regression extends Conditions implements WeightedModel {
    private static final long serialVersionUID = 2L;

    private final boolean linear;
    private final boolean estimatesWeights;
    private final Quantity weight;
    private final Quantity fitted;

    private Regression(
            String name, List<Regressor> x, Quantity weight, Quantity y, @Nullable Curve g, boolean estimatesWeights) {
        super(
                name,
                x,
                index -> weight.times(y.asResponse(TrialColumns.OUTCOME).minus(g == null ? index : index.map(g))));
        this.weight = weight;
        this.estimatesWeights = estimatesWeights;
        linear = g == null;
        fitted = g == null ? index() : index().map(g);
    }

    private Regression(String name, List<Regressor> x, Quantity weight, Quantity y, String groups) {
        super(
                name,
                x,
                index -> new GroupEffect(
                                groups,
                                weight,
                                y.asResponse(TrialColumns.OUTCOME).minus(index))
                        .residual());
        this.weight = weight;
        estimatesWeights = false;
        linear = true;
        fitted = index().plus(Quantity.of(absorbed().get(0)));
    }

    /** Returns weighted least squares of y on x. */
    public static Regression leastSquares(String name, List<Regressor> x, Quantity weight, Quantity y) {
        return new Regression(name, x, weight, y, null, false);
    }

    /**
     * Returns weighted least squares of y on x and a {@link GroupEffect}.
     *
     * @throws IllegalArgumentException if the weight or y holds such an effect already
     */
    public static Regression absorbing(String name, List<Regressor> x, Quantity weight, Quantity y, String groups) {
        if (!weight.times(y).effects().isEmpty()) {
            throw new IllegalArgumentException("An absorbed effect cannot rest on another.");
        }
        return new Regression(name, x, weight, y, groups);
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

    /** Returns w. */
    @Override
    public Quantity weight() {
        return weight;
    }

    /** Returns g(x&prime;&beta;), for every row whatever its weight. */
    @Override
    public Quantity fitted() {
        return fitted;
    }

    /** Returns w (y &minus; g(x&prime;&beta;)). */
    @Override
    public Quantity weightedResidual() {
        return h();
    }

    @Override
    public boolean isLinear() {
        return linear;
    }

    @Override
    public boolean estimatesWeights() {
        return estimatesWeights;
    }
}
