package org.cacekit.engine.internal.variance;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.Influence;
import org.cacekit.api.variance.InfluenceMethod;
import org.cacekit.api.variance.Uncertainty;

/**
 * The jackknife over a^2, with K degrees of freedom: the idea of Bell and McCaffrey (2002), for the whole stack. See
 * {@link UnitTerms} and {@link NullCovariance}.
 */
public enum AdjustedJackknife implements InfluenceMethod {
    EXACT,

    /** Takes the first-order values of the estimands for which an {@link Audit} shows that they will do. */
    WITH_SHORTCUT;

    @Override
    public String id() {
        return "adjusted-jackknife";
    }

    @Override
    public String description() {
        return "the jackknife, with a scale and degrees of freedom that allow for units of unequal influence";
    }

    @Override
    public String method(Settings settings) {
        return "Standard errors come from a one-step jackknife of the stacked estimating equations, with its scale and degrees of freedom adjusted after Bell and McCaffrey (2002).";
    }

    @Override
    public List<Uncertainty> assess(Fit fit, List<Estimand> estimands) {
        if (fit.outcomeColumn().isEmpty()) {
            return new Jackknife().assess(fit, estimands);
        }
        List<Squares> found = squares(fit, estimands);
        Optional<Adjustment> typical =
                found.stream().allMatch(own -> own.adjustment().isPresent())
                        ? Optional.empty()
                        : ofItt(fit, estimands, found);
        List<Uncertainty> assessed = new ArrayList<>();
        for (Squares own : found) {
            Adjustment adjustment = own.adjustment()
                    .or(() -> typical)
                    .orElseGet(() -> new Adjustment(1, (double) fit.units() - fit.designParameters(), List.of()));
            assessed.add(Uncertainty.StandardError.of(
                    Math.sqrt(own.sumOfSquares()) / adjustment.scale(),
                    adjustment.df(),
                    Stream.concat(own.warnings().stream(), adjustment.warnings().stream())
                            .toList()));
        }
        return assessed;
    }

    @Override
    public Influence influence(Fit fit, List<Estimand> estimands) {
        InfluenceMethod method =
                cleared(fit, estimands).size() == Set.copyOf(estimands).size()
                        ? Sandwich.ESTIMATED_WEIGHTS
                        : new Jackknife();
        return method.influence(fit, estimands);
    }

    @Override
    public boolean allowsAbsorbedEffects() {
        return true;
    }

    private Map<Estimand, Squares> cleared(Fit fit, List<Estimand> estimands) {
        return this == WITH_SHORTCUT ? Audit.cleared(fit, estimands) : Map.of();
    }

    private List<Squares> squares(Fit fit, List<Estimand> estimands) {
        Map<Estimand, Squares> found = new HashMap<>(cleared(fit, estimands));
        List<Estimand> rest = estimands.stream()
                .filter(estimand -> !found.containsKey(estimand))
                .toList();
        List<Squares> exact = Squares.exactly(fit, rest, fit.outcomeColumn());
        IntStream.range(0, rest.size()).forEach(e -> found.put(rest.get(e), exact.get(e)));
        return estimands.stream()
                .map(estimand -> Objects.requireNonNull(found.get(estimand)))
                .toList();
    }

    /** Where no score reads the outcome, a is 1 and K is that of the ITT. */
    private Optional<Adjustment> ofItt(Fit fit, List<Estimand> estimands, List<Squares> found) {
        return fit.intentionToTreat()
                .flatMap(itt -> (estimands.contains(itt.estimand())
                                ? found.get(estimands.indexOf(itt.estimand()))
                                : squares(itt.fit(), List.of(itt.estimand())).get(0))
                        .adjustment())
                .map(own -> new Adjustment(1, own.df(), own.carriers()));
    }
}
