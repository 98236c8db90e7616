package org.cacekit.engine.estimate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.result.Covariance;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Sample;
import org.cacekit.api.result.Unavailable;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Scale;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.InfluenceMethod;
import org.cacekit.api.variance.JointUncertainty;
import org.cacekit.api.variance.Uncertainty;
import org.cacekit.api.variance.Uncertainty.StandardError;
import org.cacekit.api.variance.VarianceMethod;
import org.cacekit.common.Names;
import org.cacekit.engine.internal.plugin.Faults;
import org.cacekit.engine.internal.stack.Rounding;
import org.cacekit.engine.internal.stack.SolvedStack;
import org.cacekit.engine.internal.variance.Auto;
import org.cacekit.engine.internal.variance.Sandwich;
import org.jspecify.annotations.Nullable;

/** Turns a solved stack into estimates. What has no honest standard error is unavailable, with the reason. */
public final class Inference {
    /** The codes of the warnings about an interval that are caveats. */
    private static final Set<String> CAVEATS = Set.of("few-degrees-of-freedom", "weak-denominator", "constant-bound");

    private final Fit fit;
    private final VarianceMethod method;
    private final Parameters theta;
    private final Intervals intervals;
    private final boolean wantsCovariance;
    private final Map<Estimand, Assessment> assessments = new HashMap<>();
    private final Map<Target, String> reasons = new HashMap<>();

    /** For each code and message, the ids to which it applies. */
    private final Map<List<String>, List<String>> warned = new LinkedHashMap<>();

    /**
     * What the method finds for an estimand, beside the paper's two variances.
     *
     * @param products the sums of its influence values times those of each estimand that was assessed with it
     */
    private record Assessment(
            Uncertainty uncertainty,
            StandardError sandwich,
            StandardError knownWeights,
            Map<Estimand, Double> products) {
        /** A denominator that the method does not cover gets the sandwich. */
        double stdError() {
            return Intervals.stdError(uncertainty instanceof Uncertainty.NotApplicable ? sandwich : uncertainty);
        }
    }

    private Inference(Fit fit, VarianceMethod variance, boolean wantsCovariance) {
        this.wantsCovariance = wantsCovariance;
        this.fit = fit;
        method = variance.choose(fit.units());
        theta = fit.solution().parameters();
        intervals = new Intervals(fit.settings().level());
    }

    public static Findings of(Fit fit, VarianceMethod variance, List<Target> targets) {
        return of(fit, variance, targets, List.of(), null, Map.of());
    }

    /** Returns a variance itself if it gives covariances, and else the default. */
    public static InfluenceMethod forCovariances(VarianceMethod variance, long units) {
        return variance.choose(units) instanceof InfluenceMethod own ? own : new Auto().choose(units);
    }

    /** Returns a method itself if it has influence values, and else the sandwich, whose correlations cost the least. */
    public static InfluenceMethod forCorrelations(VarianceMethod method) {
        return method instanceof InfluenceMethod own ? own : Sandwich.ESTIMATED_WEIGHTS;
    }

    /** Returns a variance itself if it also allows for the weights, as tests of the models need, and else the default. */
    public static InfluenceMethod forTests(VarianceMethod variance, long units) {
        InfluenceMethod method = forCovariances(variance, units);
        return method.allowsForWeights() ? method : new Auto().choose(units);
    }

    /** Also takes further estimands, which raise no warning, the sample of a trial, and some control means by id. */
    static Findings of(
            Fit fit,
            VarianceMethod variance,
            List<Target> targets,
            List<Estimand> further,
            @Nullable Sample sample,
            Map<String, Double> controlMeans) {
        Inference inference = new Inference(fit, variance, sample != null);
        List<Target> unreported =
                further.stream().map(estimand -> new Target("", "", estimand)).toList();
        inference.assessApart(
                Stream.concat(targets.stream(), unreported.stream()).toList());
        List<Estimate> estimates = new ArrayList<>();
        List<Unavailable> unavailable = new ArrayList<>();
        for (Target target : targets) {
            inference
                    .estimate(
                            target,
                            sample,
                            controlMeans.get(target.id()),
                            (code, message) -> inference.warn(target, code, message))
                    .ifPresentOrElse(
                            estimates::add,
                            () -> unavailable.add(new Unavailable(
                                    target.id(),
                                    Objects.requireNonNull(inference.reasons.get(target)),
                                    target.role())));
        }
        Map<Estimand, Optional<Estimate>> others = new HashMap<>();
        unreported.forEach(target ->
                others.put(target.estimand(), inference.estimate(target, sample, null, (code, message) -> {})));
        return new Findings(
                inference.method.id(),
                estimates,
                unavailable,
                inference.warnings(),
                others,
                sample == null ? null : inference.covariance(targets, estimates));
    }

    private Optional<String> obstacle(Target target) {
        try {
            Estimand estimand = target.estimand();
            boolean solvedRatio = target.scale() == Scale.RATIO
                    && estimand.stack().stream()
                            .allMatch(block -> fit.defect(block).isEmpty());
            return (solvedRatio ? notPositive(estimand) : Optional.<String>empty()).or(() -> fit.obstacle(estimand));
        } catch (RuntimeException | Error failure) {
            return Optional.of(Faults.reason(failure, "its formula"));
        }
    }

    private Optional<String> notPositive(Estimand ratio) {
        return Stream.concat(ratio.denominators().stream(), Stream.of(ratio))
                .filter(part -> !(part.value(theta) > 0))
                .findFirst()
                .map(part -> String.format(
                        Locale.ROOT,
                        "a ratio and the mean that it divides by must be positive, but %s is %.4g; use --scale difference",
                        part.equals(ratio) ? "the ratio" : "that mean",
                        part.value(theta)));
    }

    /** Assesses all that have a value together. If that fails, each is tried alone, and only if all fail is the method to blame. */
    private void assessApart(List<Target> all) {
        all.forEach(target -> obstacle(target).ifPresent(reason -> reasons.put(target, reason)));
        List<Target> targets =
                all.stream().filter(target -> !reasons.containsKey(target)).toList();
        try {
            assess(targets);
        } catch (RuntimeException | Error together) {
            Faults.reason(together, "");
            for (Target target : targets) {
                try {
                    assess(List.of(target));
                } catch (RuntimeException | Error alone) {
                    reasons.put(target, Faults.reason(alone, "its " + method.id() + " variance"));
                }
            }
            if (assessments.isEmpty()) {
                throw together;
            }
        }
    }

    private void assess(List<Target> targets) {
        if (targets.isEmpty()) {
            return;
        }
        List<Estimand> estimands = Stream.concat(
                        targets.stream().map(Target::assessed),
                        targets.stream().flatMap(target -> target.estimand().denominators().stream()))
                .distinct()
                .toList();
        Optional<Sandwich> joint = Optional.of(forCorrelations(method))
                .filter(own -> wantsCovariance && own instanceof Sandwich)
                .map(Sandwich.class::cast);
        Sandwich.Both paper = Sandwich.assessBoth(fit, estimands, joint);
        JointUncertainty found;
        if (method instanceof Sandwich own) {
            found = new JointUncertainty(
                    List.copyOf(own.allowsForWeights() ? paper.estimated() : paper.known()), paper.products());
        } else if (wantsCovariance && method instanceof InfluenceMethod own) {
            found = own.assessJointly(fit, estimands);
        } else {
            found = new JointUncertainty(method.assess(fit, estimands), paper.products());
        }
        for (int e = 0; e < estimands.size(); e++) {
            Map<Estimand, Double> products = new HashMap<>();
            for (int f = 0; f < found.products().length; f++) {
                products.put(estimands.get(f), found.products()[e][f]);
            }
            assessments.put(
                    estimands.get(e),
                    new Assessment(
                            found.each().get(e),
                            paper.estimated().get(e),
                            paper.known().get(e),
                            products));
        }
    }

    /** Returns the correlations of the units' influence values, times the standard errors. */
    private Covariance covariance(List<Target> targets, List<Estimate> estimates) {
        Map<String, Estimand> estimands = new HashMap<>();
        targets.forEach(target -> estimands.put(target.id(), target.assessed()));
        ToDoubleBiFunction<Estimate, Estimate> product =
                (a, b) -> of(Objects.requireNonNull(estimands.get(a.estimator())))
                        .products()
                        .getOrDefault(estimands.get(b.estimator()), Double.NaN);
        return Covariances.of(
                estimates,
                (a, b) -> a.stdError() == 0 || b.stdError() == 0
                        ? 0
                        : product.applyAsDouble(a, b)
                                / Math.sqrt(product.applyAsDouble(a, a) * product.applyAsDouble(b, b))
                                * (a.stdError() * b.stdError()));
    }

    private Assessment of(Estimand estimand) {
        return Objects.requireNonNull(assessments.get(estimand));
    }

    private Optional<String> refusal(Target target) {
        Estimand estimand = target.assessed();
        Assessment assessment = of(estimand);
        if (assessment.uncertainty() instanceof Uncertainty.NotApplicable refused) {
            return Optional.of(refused.reason());
        }
        if (assessment.uncertainty() instanceof StandardError error && error.df() < 1) {
            String remedy = fit.units() > fit.designParameters()
                    ? "use --variance jackknife"
                    : fit.units() > 2 ? "use --variance adjusted-jackknife" : "it needs more units";
            return Optional.of("the " + method.id() + " variance has no degrees of freedom left with " + fit.units()
                    + " units; " + remedy);
        }
        if (!Double.isFinite(assessment.stdError())) {
            return Optional.of("its standard error is not finite");
        }
        if (Rounding.swallows(estimand, theta, assessment.stdError())) {
            double value = estimand.value(theta);
            String shown = Rounding.swallows(estimand, theta, value)
                    ? Names.number(target.fromAssessed(0))
                    : String.format(Locale.ROOT, "%.6g", target.fromAssessed(value));
            return Optional.of("it is " + shown + " by construction or by a perfect fit, and so has no standard error");
        }
        return Optional.empty();
    }

    /** Returns a target's estimate and hands on its warnings, or notes why there is none. */
    private Optional<Estimate> estimate(
            Target target, @Nullable Sample sample, @Nullable Double controlMean, BiConsumer<String, String> warnings) {
        String reason = reasons.computeIfAbsent(target, key -> refusal(key).orElse(null));
        if (target.role().isBound() && SolvedStack.PERFECT_FIT.equals(reason)) {
            warnings.accept(
                    "constant-bound",
                    "everyone in each of the two groups that it compares has the same outcome, so its standard error of 0 understates its uncertainty.");
            return Optional.of(constant(target, sample));
        }
        if (reason != null) {
            return Optional.empty();
        }
        Estimand estimand = target.assessed();
        Assessment assessment = of(estimand);
        double value = estimand.value(theta);
        double tested = target.toAssessed(target.nullValue());
        Intervals.Test test = intervals.test(value, assessment.uncertainty(), tested);
        double low = target.fromAssessed(test.low());
        double high = target.fromAssessed(test.high());
        if (!Double.isFinite(low + high + tested)) {
            reasons.put(target, "its interval or its null value is not finite");
            return Optional.empty();
        }
        test.warnings().forEach(warning -> warnings.accept(warning.code(), warning.message()));
        if (estimand.denominators().stream()
                .anyMatch(divisor ->
                        Math.abs(divisor.value(theta)) < 2 * of(divisor).stdError())) {
            warnings.accept(
                    "weak-denominator",
                    "the divisor is less than two standard errors from zero, so neither the estimate nor its interval is reliable.");
        }
        return Optional.of(new Estimate(
                target.id(),
                target.description(),
                target.estimand().value(theta),
                assessment.stdError(),
                test.df(),
                (value - tested) / assessment.stdError(),
                test.pValue(),
                low,
                high,
                shown(assessment.sandwich(), estimand),
                shown(assessment.knownWeights(), estimand),
                null,
                test.exactDf(),
                controlMean,
                target.scale(),
                target.nullValue(),
                sample == null ? 0 : sample.people(),
                List.of(),
                assessment.uncertainty() instanceof StandardError error && error.shortcut(),
                target.role(),
                target.label(),
                target.effectSize(theta, sample),
                null));
    }

    /** A bound at the end of the outcome's range is worth giving without a spread. It is no evidence against any null value. */
    private Estimate constant(Target bound, @Nullable Sample sample) {
        Estimand estimand = bound.assessed();
        double assessed = estimand.value(theta);
        double value = bound.fromAssessed(Rounding.swallows(estimand, theta, assessed) ? 0 : assessed);
        return new Estimate(
                bound.id(),
                bound.description(),
                value,
                0,
                null,
                0,
                1,
                value,
                value,
                null,
                null,
                null,
                null,
                null,
                bound.scale(),
                bound.nullValue(),
                sample == null ? 0 : sample.people(),
                List.of(),
                false,
                bound.role(),
                bound.label(),
                bound.effectSize(theta, sample),
                null);
    }

    private @Nullable Double shown(StandardError error, Estimand estimand) {
        return Double.isFinite(error.stdError()) && !Rounding.swallows(estimand, theta, error.stdError())
                ? error.stdError()
                : null;
    }

    private void warn(Target target, String code, String message) {
        warned.computeIfAbsent(List.of(code, message), key -> new ArrayList<>()).add(target.id());
    }

    private List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        warned.forEach((key, ids) -> warnings.add(new Warning(
                key.get(0),
                "For " + String.join(", ", ids) + ", " + key.get(1),
                CAVEATS.contains(key.get(0)) ? ids : List.of())));
        return warnings;
    }
}
