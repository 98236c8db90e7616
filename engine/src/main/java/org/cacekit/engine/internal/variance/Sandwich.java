package org.cacekit.engine.internal.variance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.Influence;
import org.cacekit.api.variance.InfluenceMethod;
import org.cacekit.api.variance.JointUncertainty;
import org.cacekit.api.variance.Uncertainty;
import org.cacekit.common.Vectors;

/** The paper's variance (18), the sum of (L' G^-1 psi_j)^2, with no small-sample factor. */
public enum Sandwich implements InfluenceMethod {
    ESTIMATED_WEIGHTS("sandwich", "the paper's sandwich, allowing for the estimated weights"),
    KNOWN_WEIGHTS("known-weights", "the paper's sandwich, taking the weights as known");

    private final String id;
    private final String description;

    Sandwich(String id, String description) {
        this.id = id;
        this.description = description;
    }

    /** Returns what each of several variants finds for the estimands, from a single pass. */
    public static Map<Sandwich, List<Uncertainty.StandardError>> assess(
            Fit fit, List<Estimand> estimands, List<Sandwich> variants) {
        double[] variances = fit.fold(
                new SumsOfSquares(new SandwichInfluence(fit, estimands, variants), variants.size() * estimands.size()));
        Map<Sandwich, List<Uncertainty.StandardError>> found = new EnumMap<>(Sandwich.class);
        int next = 0;
        for (Sandwich variant : variants) {
            List<Uncertainty.StandardError> errors = new ArrayList<>();
            for (Estimand estimand : estimands) {
                errors.add(variant.error(fit, estimand, variances[next++]));
            }
            found.put(variant, errors);
        }
        return found;
    }

    @Override
    public List<Uncertainty> assess(Fit fit, List<Estimand> estimands) {
        return assessJointly(fit, estimands).each();
    }

    @Override
    public JointUncertainty assessJointly(Fit fit, List<Estimand> estimands) {
        double[][] products = influence(fit, estimands).products(fit, estimands.size());
        return new JointUncertainty(
                IntStream.range(0, products.length)
                        .<Uncertainty>mapToObj(e -> error(fit, estimands.get(e), products[e][e]))
                        .toList(),
                products);
    }

    @Override
    public Influence influence(Fit fit, List<Estimand> estimands) {
        return new SandwichInfluence(fit, estimands, List.of(this));
    }

    @Override
    public boolean allowsForWeights() {
        return this == ESTIMATED_WEIGHTS;
    }

    @Override
    public boolean allowsAbsorbedEffects() {
        return true;
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public String method(Settings settings) {
        return "Standard errors come from the sandwich formula for the stacked estimating equations"
                + (allowsForWeights() ? "." : ", taking the weights as known.");
    }

    boolean includes(Fit fit, Block block) {
        return allowsForWeights() || !fit.estimatesWeights(block);
    }

    private record SumsOfSquares(Influence influence, int count) implements Fold<Evaluation, double[]> {
        @Override
        public double[] empty() {
            return new double[count];
        }

        @Override
        public void add(double[] sums, Evaluation at) {
            double[][] values = influence.values(at);
            Arrays.setAll(sums, e -> sums[e] + Vectors.dot(values[e], values[e]));
        }

        @Override
        public void merge(double[] sums, double[] later) {
            Vectors.add(sums, 1, later);
        }
    }

    private Uncertainty.StandardError error(Fit fit, Estimand estimand, double variance) {
        List<Block> blocks =
                estimand.stack().stream().filter(block -> includes(fit, block)).toList();
        return new Uncertainty.StandardError(Math.sqrt(variance), fit.units() - fit.parameters(blocks), List.of());
    }
}
