package org.cacekit.engine.internal.variance;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.Influence;
import org.cacekit.api.variance.InfluenceMethod;
import org.cacekit.api.variance.Uncertainty;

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
        double[] variances = SandwichSquares.of(fit, estimands, variants).variances;
        Map<Sandwich, List<Uncertainty.StandardError>> found = new EnumMap<>(Sandwich.class);
        int next = 0;
        for (Sandwich variant : variants) {
            List<Uncertainty.StandardError> errors = new ArrayList<>();
            for (Estimand estimand : estimands) {
                errors.add(new Uncertainty.StandardError(
                        Math.sqrt(variances[next++]), variant.df(fit, estimand), List.of()));
            }
            found.put(variant, errors);
        }
        return found;
    }

    @Override
    public List<Uncertainty> assess(Fit fit, List<Estimand> estimands) {
        return List.copyOf(
                Objects.requireNonNull(assess(fit, estimands, List.of(this)).get(this)));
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

    private long df(Fit fit, Estimand estimand) {
        return fit.units()
                - fit.parameters(estimand.stack().stream()
                        .filter(block -> includes(fit, block))
                        .toList());
    }
}
