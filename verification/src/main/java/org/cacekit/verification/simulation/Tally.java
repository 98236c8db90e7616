package org.cacekit.verification.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.spec.Scale;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.Estimator;
import org.jspecify.annotations.Nullable;

/** One estimator's replications under one specification, in the order in which they were drawn. */
final class Tally {
    private final Estimator estimator;
    private final Specification spec;
    private final Scale scale;
    private final DoubleStream.Builder truths = DoubleStream.builder();
    private final DoubleStream.Builder controlMeans = DoubleStream.builder();
    private final DoubleStream.Builder pValues = DoubleStream.builder();
    private final List<Kept> kept = new ArrayList<>();
    private final Map<String, Integer> caveats = new HashMap<>();
    private int replications;
    private int doubted;
    private int anyDoubted;
    private @Nullable String firstFailure;

    /** What the measures need of an estimate; NaN where it has no such standard error. */
    private record Kept(double estimate, double se, double sandwichSe, double knownWeightsSe, double low, double high) {
        boolean covers(double value) {
            return low <= value && value <= high;
        }
    }

    Tally(Estimator estimator, Specification spec) {
        this.estimator = estimator;
        this.spec = spec;
        scale = estimator.scale(spec.scale());
    }

    void add(Replication replication) {
        replications++;
        replication.truth().ifPresent(truths);
        replication.controlMean().ifPresent(controlMeans);
        replication.equalEffectsP().ifPresent(pValues);
        anyDoubted += replication.anyDoubted() ? 1 : 0;
        Estimate found = replication.estimate();
        if (found != null) {
            doubted += found.caveats().isEmpty() ? 0 : 1;
            Set.copyOf(found.caveats()).forEach(code -> caveats.merge(code, 1, Integer::sum));
            kept.add(new Kept(
                    found.estimate(),
                    found.stdError(),
                    Objects.requireNonNullElse(found.sandwichStdError(), Double.NaN),
                    Objects.requireNonNullElse(found.knownWeightsStdError(), Double.NaN),
                    found.confLow(),
                    found.confHigh()));
        } else if (firstFailure == null) {
            firstFailure = replication.failure();
        }
    }

    /** Sums up, after which nothing can be added. */
    Performance finish() {
        OptionalDouble truth = truth();
        return new Performance(
                estimator.id(),
                !spec.covariates().isEmpty(),
                truth.isPresent() ? truth.getAsDouble() : null,
                Sampled.mean(values(Kept::estimate)),
                Sampled.sd(values(one -> scale == Scale.RATIO ? Math.log(one.estimate()) : one.estimate())),
                Sampled.mean(values(Kept::se)),
                Sampled.mean(values(Kept::sandwichSe)),
                Sampled.mean(values(Kept::knownWeightsSe)),
                truth.isPresent() ? share(one -> one.covers(truth.getAsDouble())) : null,
                share(one -> !one.covers(estimator.nullValue(scale))),
                replications - kept.size(),
                firstFailure,
                spec.by().isPresent() && estimator.kind() == Estimator.Kind.EFFECT ? equalEffects() : null,
                caveatRates());
    }

    private Performance.CaveatRates caveatRates() {
        Map<String, Measure> byCode = new HashMap<>();
        caveats.forEach((code, count) -> byCode.put(code, rate(count)));
        return new Performance.CaveatRates(rate(doubted), rate(anyDoubted), byCode);
    }

    /** A simulation has two replications or more, so this has an error. */
    private Measure rate(int count) {
        return Objects.requireNonNull(Sampled.share(count, replications));
    }

    /** Intervals are for the population's value, so they are held against the mean truth and not each trial's own. */
    private OptionalDouble truth() {
        OptionalDouble difference = truths.build().average();
        if (scale == Scale.DIFFERENCE || difference.isEmpty()) {
            return difference;
        }
        boolean isEffect =
                estimator.kind() == Estimator.Kind.EFFECT || estimator.kind() == Estimator.Kind.STRATUM_EFFECT;
        double controlMean = controlMeans.build().average().orElse(0);
        return isEffect && controlMean > 0
                ? OptionalDouble.of(1 + difference.getAsDouble() / controlMean)
                : OptionalDouble.empty();
    }

    private Performance.EqualEffects equalEffects() {
        double[] found = pValues.build().toArray();
        long rejections = Arrays.stream(found)
                .filter(p -> p < 1 - spec.settings().level())
                .count();
        return new Performance.EqualEffects(Sampled.share(rejections, found.length), replications - found.length);
    }

    private double[] values(ToDoubleFunction<Kept> part) {
        return kept.stream().mapToDouble(part).filter(Double::isFinite).toArray();
    }

    private @Nullable Measure share(Predicate<Kept> hit) {
        return Sampled.share(kept.stream().filter(hit).count(), kept.size());
    }
}
