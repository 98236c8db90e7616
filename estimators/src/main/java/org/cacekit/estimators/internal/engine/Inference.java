package org.cacekit.estimators.internal.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Unavailable;
import org.cacekit.api.result.Warning;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.Uncertainty;
import org.cacekit.api.variance.Uncertainty.StandardError;
import org.cacekit.api.variance.VarianceMethod;
import org.cacekit.estimators.internal.variance.Jackknife;
import org.cacekit.estimators.internal.variance.Sandwich;
import org.jspecify.annotations.Nullable;

/** Turns a solved stack into estimates. What has no honest standard error is unavailable, with the reason. */
public final class Inference {
    private final Fit fit;
    private final VarianceMethod method;
    private final Parameters theta;
    private final Intervals intervals;
    /** The targets' estimands and their denominators, each once. */
    private final List<Estimand> estimands;

    private final Map<Sandwich, List<StandardError>> paper;
    private final List<? extends Uncertainty> uncertainties;

    private final List<Estimate> estimates = new ArrayList<>();
    private final List<Unavailable> unavailable = new ArrayList<>();
    /** For each code and message, the ids to which it applies. */
    private final Map<List<String>, List<String>> warned = new LinkedHashMap<>();

    private Inference(Fit fit, VarianceMethod variance, List<Estimand> defined) {
        this.fit = fit;
        method = variance.choose(fit.units());
        theta = fit.solution().parameters();
        intervals = new Intervals(fit.settings().level());
        Set<Estimand> all = new LinkedHashSet<>(defined);
        defined.forEach(estimand -> all.addAll(estimand.denominators()));
        estimands = List.copyOf(all);
        paper = Sandwich.assess(fit, estimands, List.of(Sandwich.values()));
        uncertainties = method instanceof Sandwich done
                ? Objects.requireNonNull(paper.get(done))
                : method.assess(fit, estimands);
    }

    public static Findings of(Fit fit, VarianceMethod variance, List<Target> targets) {
        List<Optional<String>> obstacles =
                targets.stream().map(target -> fit.obstacle(target.estimand())).toList();
        List<Estimand> defined = IntStream.range(0, targets.size())
                .filter(i -> obstacles.get(i).isEmpty())
                .mapToObj(i -> targets.get(i).estimand())
                .toList();
        Inference inference = new Inference(fit, variance, defined);
        for (int i = 0; i < targets.size(); i++) {
            Target target = targets.get(i);
            obstacles
                    .get(i)
                    .or(() -> inference.refusal(target.estimand()))
                    .ifPresentOrElse(
                            reason -> inference.unavailable.add(new Unavailable(target.id(), reason)),
                            () -> inference.report(target));
        }
        return inference.findings();
    }

    private Optional<String> refusal(Estimand estimand) {
        Uncertainty uncertainty = uncertainties.get(estimands.indexOf(estimand));
        if (uncertainty instanceof Uncertainty.NotApplicable refused) {
            return Optional.of(refused.reason());
        }
        if (uncertainty instanceof StandardError error && error.df() < 1) {
            String remedy = method instanceof Jackknife ? "it needs more units" : "use --variance jackknife";
            return Optional.of("the " + method.id() + " variance has no degrees of freedom left with " + fit.units()
                    + " units; " + remedy);
        }
        if (!Double.isFinite(stdError(estimand))) {
            return Optional.of("its standard error is not finite");
        }
        if (Rounding.swallows(estimand, theta, stdError(estimand))) {
            double value = estimand.value(theta);
            String shown = Rounding.swallows(estimand, theta, value) ? "0" : String.format(Locale.ROOT, "%.6g", value);
            return Optional.of("it is " + shown + " by construction or by a perfect fit, and so has no standard error");
        }
        return Optional.empty();
    }

    private void report(Target target) {
        Estimand estimand = target.estimand();
        double value = estimand.value(theta);
        Uncertainty uncertainty = uncertainties.get(estimands.indexOf(estimand));
        Intervals.Test test = intervals.test(value, uncertainty);
        estimates.add(new Estimate(
                target.id(),
                target.description(),
                value,
                stdError(estimand),
                test.df(),
                value / stdError(estimand),
                test.pValue(),
                test.low(),
                test.high(),
                paperError(Sandwich.ESTIMATED_WEIGHTS, estimand),
                paperError(Sandwich.KNOWN_WEIGHTS, estimand),
                null));
        test.warnings().forEach(warning -> warn(target, warning.code(), warning.message()));
        if (estimand.denominators().stream()
                .anyMatch(divisor -> Math.abs(divisor.value(theta)) < 2 * stdError(divisor))) {
            warn(
                    target,
                    "weak-denominator",
                    "the divisor is less than two standard errors from zero, so neither the estimate nor its interval is reliable.");
        }
    }

    /** Returns the method's standard error, or the sandwich for a denominator that the method does not cover. */
    private double stdError(Estimand estimand) {
        Uncertainty uncertainty = uncertainties.get(estimands.indexOf(estimand));
        return Intervals.stdError(
                uncertainty instanceof Uncertainty.NotApplicable
                        ? byPaper(Sandwich.ESTIMATED_WEIGHTS, estimand)
                        : uncertainty);
    }

    private @Nullable Double paperError(Sandwich variant, Estimand estimand) {
        double error = byPaper(variant, estimand).stdError();
        return Double.isFinite(error) && !Rounding.swallows(estimand, theta, error) ? error : null;
    }

    private StandardError byPaper(Sandwich variant, Estimand estimand) {
        return Objects.requireNonNull(paper.get(variant)).get(estimands.indexOf(estimand));
    }

    private void warn(Target target, String code, String message) {
        warned.computeIfAbsent(List.of(code, message), key -> new ArrayList<>()).add(target.id());
    }

    private Findings findings() {
        List<Warning> warnings = new ArrayList<>();
        warned.forEach((key, ids) ->
                warnings.add(new Warning(key.get(0), "For " + String.join(", ", ids) + ", " + key.get(1))));
        return new Findings(method.id(), estimates, unavailable, warnings);
    }
}
