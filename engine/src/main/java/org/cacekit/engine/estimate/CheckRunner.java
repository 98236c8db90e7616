package org.cacekit.engine.estimate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Sample;
import org.cacekit.api.result.Warning;
import org.cacekit.api.trial.Check;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.trial.Evidence;
import org.cacekit.api.trial.UnavailableException;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.InfluenceMethod;
import org.cacekit.api.variance.VarianceMethod;
import org.cacekit.engine.internal.plugin.Faults;
import org.cacekit.engine.model.ModelledTrial;

/** Runs the checks of one analysis. One that fails is reported, and the others still run. */
final class CheckRunner {
    private final ModelledTrial trial;
    private final List<Target> targets;
    private final boolean together;
    private final List<Check> checks = new ArrayList<>();
    private final List<Estimand> wanted = new ArrayList<>();
    private final List<Warning> failures = new ArrayList<>();

    /** Asks the checks what they will need. If {@code together}, that is solved and assessed with the targets. */
    CheckRunner(List<Check> all, ModelledTrial trial, List<Target> targets, boolean together) {
        this.trial = trial;
        this.targets = targets;
        this.together = together;
        Map<String, Estimand> reported = estimands(target -> true);
        for (Check check : reported.isEmpty() ? List.<Check>of() : all) {
            attempt(check, failures, () -> {
                List<Estimand> own = check.estimands(trial, reported);
                // This throws if one of its blocks has the name of another.
                List<Block> unused = Stacks.of(Stream.of(reported.values(), wanted, own)
                        .flatMap(Collection::stream)
                        .toList());
                wanted.addAll(own);
                checks.add(check);
            });
        }
    }

    /** Returns the estimands that join the targets' fit. */
    List<Estimand> joining() {
        return together ? wanted.stream().distinct().toList() : List.of();
    }

    /** Returns what the checks find in the targets that were estimated. */
    List<Warning> find(Fit fit, Findings findings, VarianceMethod variance) {
        List<Warning> found = new ArrayList<>(failures);
        Set<String> estimated =
                findings.estimates().stream().map(Estimate::estimator).collect(Collectors.toSet());
        if (!checks.isEmpty() && !estimated.isEmpty()) {
            Map<String, Estimand> reported = estimands(target -> estimated.contains(target.id()));
            InfluenceMethod method = Inference.forTests(variance, fit.units());
            Fit whole = together
                    ? fit
                    : trial.solve(Stacks.of(Stream.concat(reported.values().stream(), wanted.stream())
                            .toList()));
            Findings assessed = together ? findings : Inference.of(whole, method, List.of(), wanted, null, Map.of());
            Evidence evidence = new Seen(trial, targets, whole, reported, method, new HashMap<>(assessed.further()));
            checks.forEach(check -> attempt(check, found, () -> found.addAll(check.examine(evidence))));
        }
        return found;
    }

    private Map<String, Estimand> estimands(Predicate<Target> kept) {
        Map<String, Estimand> estimands = new LinkedHashMap<>();
        targets.stream().filter(kept).forEach(target -> estimands.put(target.id(), target.estimand()));
        return Collections.unmodifiableMap(estimands);
    }

    private static void attempt(Check check, List<Warning> warnings, Runnable work) {
        try {
            work.run();
        } catch (UnavailableException doesNotApply) {
            // There is nothing to check in this trial.
        } catch (RuntimeException | Error failure) {
            warnings.add(new Warning(
                    "check-failed",
                    "The check " + check.id() + " could not be made: " + Faults.reason(failure, "it", check) + "."));
        }
    }

    private record Seen(
            ModelledTrial trial,
            List<Target> targets,
            Fit fit,
            Map<String, Estimand> reported,
            InfluenceMethod method,
            Map<Estimand, Optional<Estimate>> known)
            implements Evidence {
        @Override
        public Sample sample() {
            return trial.sample();
        }

        @Override
        public Estimator.Kind kind(String id) {
            return targets.stream()
                    .filter(target -> target.id().equals(id))
                    .findFirst()
                    .orElseThrow()
                    .kind();
        }

        @Override
        public Optional<Estimate> estimate(Estimand estimand) {
            return known.computeIfAbsent(
                    estimand,
                    key -> Inference.of(
                                    fit.blocks().containsAll(key.stack()) ? fit : trial.solve(key.stack()),
                                    method,
                                    List.of(new Target("", "", key)))
                            .estimates()
                            .stream()
                            .findFirst());
        }
    }
}
