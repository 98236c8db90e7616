package org.cacekit.output.support.estimate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Role;
import org.cacekit.api.result.Sample;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Scale;
import org.cacekit.output.support.Figures;

/**
 * What takes one place in a table or a plot: an estimate, or the range between the two bounds.
 *
 * @param lower the estimate, or the lower bound
 * @param upper the same estimate, or the upper bound
 * @param label its name in tables
 */
public record Effect(Estimate lower, Estimate upper, String label) {

    public Effect(Estimate estimate) {
        this(estimate, estimate, estimate.label());
    }

    /** Returns the main effects and then the rest, with two bounds as one range after the effect that they bound. */
    public static List<Effect> of(List<Estimate> estimates) {
        List<Effect> effects =
                new ArrayList<>(estimates.stream().map(Effect::new).toList());
        for (Estimate lower : estimates) {
            if (lower.role().type() == Role.Type.LOWER_BOUND) {
                Role opposite = Role.upperBoundOf(lower.role().of());
                estimates.stream()
                        .filter(upper -> upper.role().equals(opposite))
                        .findFirst()
                        .ifPresent(upper -> join(effects, lower, upper));
            }
        }
        return mainFirst(effects);
    }

    /** Returns all the effects and strata of an analysis. */
    public static List<Effect> all(Analysis analysis) {
        return of(estimates(analysis).toList());
    }

    /** Returns those of some estimators. */
    static List<Effect> among(Analysis analysis, Set<String> ids) {
        return of(estimates(analysis)
                .filter(estimate -> ids.contains(estimate.estimator()))
                .toList());
    }

    static Stream<Estimate> estimates(Analysis analysis) {
        return Stream.concat(analysis.estimates().stream(), analysis.strata().stream());
    }

    private static void join(List<Effect> effects, Estimate lower, Estimate upper) {
        effects.removeAll(List.of(new Effect(lower), new Effect(upper)));
        String id = lower.role().of();
        int bounded = effects.stream().map(Effect::id).toList().indexOf(id);
        effects.add(
                bounded < 0 ? effects.size() : bounded + 1,
                new Effect(lower, upper, (bounded < 0 ? id : effects.get(bounded).label) + " bounds"));
    }

    /** Returns one effect to stand for each column of a table whose rows may each lack some, in the rows' own order. */
    public static List<Effect> columns(List<List<Effect>> rows) {
        List<Effect> columns = new ArrayList<>();
        for (List<Effect> row : rows) {
            int next = 0;
            for (Effect effect : row) {
                int at = columns.stream().map(Effect::column).toList().indexOf(effect.column());
                if (at < 0) {
                    columns.add(next, effect);
                }
                next = (at < 0 ? next : at) + 1;
            }
        }
        return mainFirst(columns);
    }

    private static List<Effect> mainFirst(List<Effect> effects) {
        return effects.stream()
                .sorted(Comparator.comparing(effect -> !effect.isMain()))
                .toList();
    }

    /** Returns what effects of different analyses share if they belong in one column. */
    public List<String> column() {
        return List.of(lower.estimator(), upper.estimator());
    }

    public String id() {
        return lower.estimator();
    }

    /** A range keeps the last clause of its bounds' descriptions if they share it, such as what they rest on. */
    public String description() {
        String own = lower.description();
        String clause = own.substring(Math.max(0, own.lastIndexOf(", ")));
        return isRange()
                ? "the range of possible effects"
                        + (clause.startsWith(", ") && upper.description().endsWith(clause) ? clause : "")
                : own;
    }

    public boolean isRange() {
        return !lower.estimator().equals(upper.estimator());
    }

    public boolean isRatio() {
        return lower.scale() == Scale.RATIO;
    }

    /** Tells whether it is for each unit of a dose, and so in other units than the rest. */
    public boolean isPerDose() {
        return id().equals("dose-effect");
    }

    /** Tells whether its p-value tests something other than no effect. */
    boolean hasUnusualNull() {
        return lower.nullValue() != (isRatio() ? 1 : 0);
    }

    /** Tells whether it is a main effect, or a range. */
    public boolean isMain() {
        return isRange() || lower.role().equals(Role.MAIN);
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
}
