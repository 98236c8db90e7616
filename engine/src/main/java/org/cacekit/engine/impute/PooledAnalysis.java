package org.cacekit.engine.impute;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Missingness;
import org.cacekit.api.result.Role;
import org.cacekit.api.result.Sample;
import org.cacekit.api.result.Unavailable;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Missing;
import org.cacekit.api.spec.Scale;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.variance.Uncertainty;
import org.cacekit.engine.estimate.Covariances;
import org.cacekit.engine.estimate.Intervals;
import org.jspecify.annotations.Nullable;

/** Makes one analysis of the same analysis in several completed data sets. */
public final class PooledAnalysis {
    /** The rule of White, Royston and Wood (2011): as many sets as the percentage of information that is missing. */
    private static final int SETS_PER_UNIT_LOST = 100;

    private final List<Analysis> sets;
    private final Specification spec;
    private final Intervals intervals;

    private PooledAnalysis(List<Analysis> sets, Specification spec) {
        this.sets = sets;
        this.spec = spec;
        intervals = new Intervals(spec.settings().level());
    }

    /** Returns the pooled analysis, or the only one as it is. */
    public static Analysis of(List<Analysis> sets, Specification spec) {
        return of(sets, spec, sets.get(0).sample().missing());
    }

    /** Does the same, and gives its sample the gaps that the data had before they were completed. */
    public static Analysis of(List<Analysis> sets, Specification spec, List<Missingness> gaps) {
        return sets.size() == 1 ? sets.get(0) : new PooledAnalysis(sets, spec).analysis(gaps);
    }

    private Analysis analysis(List<Missingness> gaps) {
        Analysis first = sets.get(0);
        Sample s = first.sample();
        List<Estimate> effects = pooled(first.estimates());
        List<Warning> warnings = warnings();
        warnings.add(
                new Warning(
                        "imputed",
                        "The estimates pool " + sets.size()
                                + " completed data sets. That assumes that values are missing at random, given what the imputation models hold."));
        moreSets(effects).ifPresent(warnings::add);
        List<Estimate> strata = pooled(first.strata());
        return new Analysis(
                        first.outcome(),
                        first.subgroup(),
                        first.variance(),
                        new Sample(
                                s.people(),
                                s.units(),
                                s.treatment(),
                                s.control(),
                                s.blocks(),
                                s.smallBlocks(),
                                s.outcomeSd(),
                                s.dropped(),
                                gaps,
                                s.controlSd(),
                                s.binaryOutcome(),
                                s.knots(),
                                s.flow(),
                                s.icc(),
                                sets.size()),
                        effects,
                        strata,
                        unavailable(),
                        List.of(),
                        first.scale(),
                        first.arm(),
                        Stream.concat(first.methods().stream(), Stream.of(method()))
                                .toList())
                .withCovariance(Covariances.of(
                        Stream.concat(effects.stream(), strata.stream()).toList(), this::covariance))
                .withWarnings(warnings);
    }

    /** The mean covariance within the sets, and (1 + 1/M) times that between them. */
    private double covariance(Estimate a, Estimate b) {
        int m = sets.size();
        return sets.stream()
                .mapToDouble(set -> Covariances.between(set, a.estimator(), b.estimator()) / m
                        + (1 + 1.0 / m)
                                / (m - 1)
                                * (assessed(set.get(a.estimator())) - assessed(a))
                                * (assessed(set.get(b.estimator())) - assessed(b)))
                .sum();
    }

    private static double assessed(Estimate estimate) {
        return estimate.scale() == Scale.RATIO ? Math.log(estimate.estimate()) : estimate.estimate();
    }

    /** An estimator that one set cannot give is unavailable. */
    private List<Estimate> pooled(List<Estimate> ofFirst) {
        return ofFirst.stream()
                .map(Estimate::estimator)
                .filter(id -> sets.stream().allMatch(set -> set.find(id).isPresent()))
                .map(id -> pooled(sets.stream().map(set -> set.get(id)).toArray(Estimate[]::new)))
                .toList();
    }

    /** Ratios are pooled as logarithms. */
    private Estimate pooled(Estimate[] each) {
        Estimate first = each[0];
        if (Stream.of(each).allMatch(one -> one.stdError() == 0 && one.estimate() == first.estimate())) {
            return first;
        }

        DoubleUnaryOperator back = first.scale() == Scale.RATIO ? Math::exp : x -> x;
        Rubin rubin = Rubin.of(
                Stream.of(each).mapToDouble(PooledAnalysis::assessed).toArray(),
                Stream.of(each).mapToDouble(Estimate::stdError).toArray(),
                Stream.of(each)
                        .mapToDouble(one -> Objects.requireNonNullElse(one.exactDf(), Rubin.LARGE_DF))
                        .toArray());
        Uncertainty.StandardError error = rubin.uncertainty();
        double tested = first.scale() == Scale.RATIO ? Math.log(first.nullValue()) : first.nullValue();
        Intervals.Test test = intervals.test(rubin.estimate(), error, tested);
        return new Estimate(
                first.estimator(),
                first.description(),
                back.applyAsDouble(rubin.estimate()),
                error.stdError(),
                Math.max(1, error.df()),
                (rubin.estimate() - tested) / error.stdError(),
                test.pValue(),
                back.applyAsDouble(test.low()),
                back.applyAsDouble(test.high()),
                stdError(each, Estimate::sandwichStdError, rubin),
                stdError(each, Estimate::knownWeightsStdError, rubin),
                null,
                rubin.df(),
                mean(each, Estimate::controlMean, x -> x),
                first.scale(),
                first.nullValue(),
                first.people(),
                List.of(),
                Stream.of(each).anyMatch(Estimate::shortcut),
                first.role(),
                first.label(),
                mean(each, Estimate::effectSize, x -> x),
                rubin.lost());
    }

    private static @Nullable Double stdError(
            Estimate[] each, Function<Estimate, @Nullable Double> figure, Rubin rubin) {
        Double within = mean(each, figure, x -> x * x);
        return within == null ? null : Math.sqrt(within + rubin.between());
    }

    private static @Nullable Double mean(
            Estimate[] each, Function<Estimate, @Nullable Double> figure, DoubleUnaryOperator of) {
        double mean = Stream.of(each)
                        .mapToDouble(one -> Objects.requireNonNullElse(figure.apply(one), Double.NaN))
                        .map(of)
                        .sum()
                / each.length;
        return Double.isNaN(mean) ? null : mean;
    }

    private List<Unavailable> unavailable() {
        return sets.stream()
                .flatMap(set -> set.unavailable().stream())
                .collect(Collectors.groupingBy(Unavailable::estimator, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(all -> all.size() >= sets.size()
                        ? all.get(0)
                        : new Unavailable(
                                all.get(0).estimator(),
                                "in " + some(all.size()) + ", " + all.get(0).reason(),
                                all.get(0).role()))
                .toList();
    }

    /**
     * A note stands if any set has it. A caveat is a test, which one set of many would fail by chance, so it stands for the
     * estimates that half of the sets doubt. Each is in the words of the first set that has its code.
     */
    private List<Warning> warnings() {
        List<Warning> kept = new ArrayList<>();
        for (String code : sets.stream()
                .flatMap(set -> set.warnings().stream())
                .map(Warning::code)
                .distinct()
                .toList()) {
            List<List<Warning>> raised = sets.stream()
                    .map(set -> set.warnings().stream()
                            .filter(own -> own.code().equals(code))
                            .toList())
                    .filter(own -> !own.isEmpty())
                    .toList();
            List<String> doubted = raised.stream()
                    .flatMap(own -> own.stream()
                            .flatMap(warning -> warning.doubts().stream())
                            .distinct())
                    .collect(Collectors.groupingBy(id -> id, LinkedHashMap::new, Collectors.counting()))
                    .entrySet()
                    .stream()
                    .filter(votes -> 2 * votes.getValue() >= sets.size())
                    .map(Map.Entry::getKey)
                    .toList();
            List<Warning> wording = raised.stream()
                    .filter(own -> own.stream()
                            .flatMap(warning -> warning.doubts().stream())
                            .toList()
                            .containsAll(doubted))
                    .findFirst()
                    .orElse(raised.get(0));
            for (Warning warning : wording) {
                List<String> doubts = wording.size() == 1
                        ? doubted
                        : warning.doubts().stream().filter(doubted::contains).toList();
                if (!warning.isCaveat() || !doubts.isEmpty()) {
                    kept.add(new Warning(
                            code,
                            warning.message()
                                    + (raised.size() == sets.size()
                                            ? ""
                                            : " This holds in " + some(raised.size()) + "."),
                            doubts));
                }
            }
        }
        return kept;
    }

    private Optional<Warning> moreSets(List<Estimate> effects) {
        boolean hasMain = effects.stream().anyMatch(effect -> effect.role().equals(Role.MAIN));
        ToDoubleFunction<Estimate> lost = effect -> Objects.requireNonNullElse(effect.missingInformation(), 0.0);
        return effects.stream()
                .filter(effect -> !hasMain || effect.role().equals(Role.MAIN))
                .max(Comparator.comparingDouble(lost))
                .filter(most -> Math.round(SETS_PER_UNIT_LOST * lost.applyAsDouble(most)) > sets.size())
                .map(most -> String.format(
                        Locale.ROOT,
                        "%.0f%% of the information on %s is missing, so %d completed data sets are too few for a steady interval. %s %d.",
                        100 * lost.applyAsDouble(most),
                        most.estimator(),
                        sets.size(),
                        spec.missing() == Missing.IMPUTE ? "Give --imputations" : "Impute at least",
                        10 * (long) Math.ceil(SETS_PER_UNIT_LOST * lost.applyAsDouble(most) / 10)))
                .map(message -> new Warning("more-imputations", message));
    }

    private String method() {
        return (spec.missing() == Missing.IMPUTE
                        ? "Gaps in the covariates were imputed " + sets.size()
                                + " times in each arm, by chained equations with predictive mean matching."
                        : "The data were " + sets.size() + " sets that had been completed by multiple imputation.")
                + " Each set was analysed in full, and the results were pooled by Rubin's rules, with t intervals on the degrees of freedom of Barnard and Rubin (1999).";
    }

    private String some(int count) {
        return count + " of the " + sets.size() + " completed data sets";
    }
}
