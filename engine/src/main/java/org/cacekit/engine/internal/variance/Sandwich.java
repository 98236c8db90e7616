package org.cacekit.engine.internal.variance;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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

    /** Returns what each variant finds for the estimands, from a single pass. It sums the products of one variant's values. */
    public static Both assessBoth(Fit fit, List<Estimand> estimands, Optional<Sandwich> joint) {
        int size = estimands.size();
        int first = joint.equals(Optional.of(KNOWN_WEIGHTS)) ? size : 0;
        double[][] sums = fit.fold(new Sums(
                new SandwichInfluence(fit, estimands, List.of(ESTIMATED_WEIGHTS, KNOWN_WEIGHTS)),
                size,
                first,
                joint.isPresent() ? size : 0));
        double[] squares = sums[sums.length - 1];
        return new Both(
                IntStream.range(0, size)
                        .mapToObj(e -> ESTIMATED_WEIGHTS.error(fit, estimands.get(e), squares[e]))
                        .toList(),
                IntStream.range(0, size)
                        .mapToObj(e -> KNOWN_WEIGHTS.error(fit, estimands.get(e), squares[size + e]))
                        .toList(),
                Arrays.copyOf(sums, sums.length - 1));
    }

    /** The standard errors of both variants, and the products of influence values that were asked for. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Both(
            List<Uncertainty.StandardError> estimated, List<Uncertainty.StandardError> known, double[][] products) {}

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

    /** The products of some values from a first one on, and in a last row the squares of all. */
    private record Sums(Influence influence, int estimands, int first, int joint)
            implements Fold<Evaluation, double[][]> {
        @Override
        public double[][] empty() {
            double[][] sums = Vectors.zeros(joint + 1, joint);
            sums[joint] = new double[2 * estimands];
            return sums;
        }

        @Override
        public void add(double[][] sums, Evaluation at) {
            double[][] values = influence.values(at);
            Arrays.setAll(sums[joint], e -> sums[joint][e] + Vectors.dot(values[e], values[e]));
            if (joint > 0) {
                double[][] own = Arrays.copyOfRange(values, first, first + joint);
                int units = at.batch().clusters();
                at.backend().addCrossProduct(own, own, Vectors.filled(units, 1), 0, units, Arrays.copyOf(sums, joint));
            }
        }

        @Override
        public void merge(double[][] sums, double[][] later) {
            Vectors.add(sums, 1, later);
        }
    }

    private Uncertainty.StandardError error(Fit fit, Estimand estimand, double variance) {
        List<Block> blocks =
                estimand.stack().stream().filter(block -> includes(fit, block)).toList();
        return new Uncertainty.StandardError(Math.sqrt(variance), fit.units() - fit.parameters(blocks), List.of());
    }
}
