package org.cacekit.output.support.estimate;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Sample;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Scale;
import org.cacekit.output.support.Figures;
import org.cacekit.output.support.Naming;

/**
 * What takes one place in a table or a plot: an estimate, or the range between the two bounds.
 *
 * @param lower the estimate, or the lower bound
 * @param upper the same estimate, or the upper bound
 */
public record Effect(Estimate lower, Estimate upper) {
    private static final String LOWER = "cace-t-lower";
    private static final String UPPER = "cace-t-upper";
    private static final String BOUNDS = "CACE-T bounds";

    public Effect(Estimate estimate) {
        this(estimate, estimate);
    }

    /** Returns the main effects and then the rest, with the bounds as one range after {@code cace-t}. */
    public static List<Effect> of(List<Estimate> estimates) {
        Map<String, Effect> effects = new LinkedHashMap<>();
        estimates.forEach(estimate -> effects.put(estimate.estimator(), new Effect(estimate)));
        Effect lower = effects.get(LOWER);
        Effect upper = effects.get(UPPER);
        if (lower != null && upper != null) {
            effects.remove(UPPER);
            effects.put(LOWER, new Effect(lower.lower, upper.upper));
        }
        return effects.values().stream()
                .sorted(Comparator.comparingDouble(Effect::place))
                .toList();
    }

    public String id() {
        return lower.estimator();
    }

    public String label() {
        return isRange() ? BOUNDS : Naming.estimator(id());
    }

    public String description() {
        return isRange() ? "the range that randomization alone allows" : lower.description();
    }

    public boolean isRange() {
        return !lower.estimator().equals(upper.estimator());
    }

    public boolean isRatio() {
        return lower.scale() == Scale.RATIO;
    }

    /** Tells whether it is a main effect, or the range beside one. */
    public boolean isMain() {
        return place() < Naming.MAIN.size();
    }

    public boolean isDoubted() {
        return !lower.caveats().isEmpty() || !upper.caveats().isEmpty();
    }

    boolean isDoubtedBy(Warning warning) {
        return warning.doubts().contains(lower.estimator()) || warning.doubts().contains(upper.estimator());
    }

    /** Returns what follows its figure: a dagger if it is doubted, and else nothing. */
    public String mark() {
        return isDoubted() ? Figures.DAGGER : "";
    }

    /** Returns the number of people behind it, where that is not the sample's. */
    public Optional<Long> ownCount(Sample sample) {
        return Optional.of(lower.people()).filter(people -> people > 0 && people != sample.people());
    }

    public double confLow() {
        return lower.confLow();
    }

    public double confHigh() {
        return upper.confHigh();
    }

    /** Returns what orders effects. All beyond the main ones are tied. */
    double place() {
        if (isRange()) {
            return Naming.MAIN.indexOf("cace-t") + 0.5;
        }
        return Naming.MAIN.contains(id()) ? Naming.MAIN.indexOf(id()) : Naming.MAIN.size();
    }
}
