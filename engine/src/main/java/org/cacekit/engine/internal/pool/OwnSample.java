package org.cacekit.engine.internal.pool;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Unavailable;
import org.cacekit.api.result.Warning;
import org.cacekit.api.variance.VarianceMethod;
import org.cacekit.common.Names;
import org.cacekit.engine.estimate.Covariances;
import org.cacekit.engine.estimate.Estimation;
import org.cacekit.engine.estimate.Warnings;

/** Joins the estimates that do not read receipt, and so keep the people who lack it, to those of the common sample. */
public final class OwnSample {
    private OwnSample() {}

    /** Some estimators on one sample, and what they gave. */
    public record Assessed(Estimation estimation, Analysis analysis) {}

    /**
     * Returns the common analysis with the other's estimates among its own.
     *
     * @param order the ids of all estimators
     */
    public static Analysis join(Assessed ofCommon, Assessed ofOwn, List<String> order, VarianceMethod variance) {
        Analysis common = ofCommon.analysis();
        Analysis own = ofOwn.analysis();
        // Warnings about its people are repeated only if they are of a new kind.
        List<Warning> aboutPeople = ofOwn.estimation().study().encoded().warnings();
        List<Warning> warnings = new ArrayList<>(common.warnings());
        for (Warning warning : own.warnings()) {
            if (!aboutPeople.contains(warning)
                    || common.warnings().stream()
                            .noneMatch(other -> other.code().equals(warning.code()))) {
                Warnings.add(warning, warnings);
            }
        }
        if (!own.estimates().isEmpty()) {
            warnings.add(counts(common, own));
        }
        Analysis joined = common.withEstimates(
                        merged(common.estimates(), own.estimates(), Estimate::estimator, order),
                        merged(common.strata(), own.strata(), Estimate::estimator, order),
                        merged(common.unavailable(), own.unavailable(), Unavailable::estimator, order))
                .withWarnings(warnings);
        Map<List<String>, Double> across = AcrossSamples.correlations(ofOwn, ofCommon, variance);
        return joined.withCovariance(Covariances.of(
                merged(joined.estimates(), joined.strata(), Estimate::estimator, order), (a, b) -> {
                    boolean firstIsOwn = own.find(a.estimator()).isPresent();
                    if (firstIsOwn == own.find(b.estimator()).isPresent()) {
                        return Covariances.between(firstIsOwn ? own : common, a.estimator(), b.estimator());
                    }
                    List<String> ids =
                            firstIsOwn ? List.of(a.estimator(), b.estimator()) : List.of(b.estimator(), a.estimator());
                    return across.getOrDefault(ids, Double.NaN) * a.stdError() * b.stdError();
                }));
    }

    /** Returns an analysis whose common sample supports nothing, with the other's estimates in place of their reasons. */
    public static Analysis alone(Analysis nothing, Analysis own) {
        List<Warning> warnings = new ArrayList<>(own.warnings());
        warnings.add(counts(nothing, own));
        return nothing.withEstimates(
                        own.estimates(),
                        own.strata(),
                        nothing.unavailable().stream()
                                .filter(entry -> own.find(entry.estimator()).isEmpty())
                                .toList())
                .withCovariance(Objects.requireNonNull(own.covariance()))
                .withWarnings(warnings);
    }

    private static Warning counts(Analysis common, Analysis own) {
        return new Warning(
                "own-sample",
                (common.sample().treatment().meanDose() == null ? "Receipt is" : "Receipt and the dose are")
                        + " not needed for "
                        + own.estimates().stream().map(Estimate::estimator).collect(Collectors.joining(", "))
                        + ", which rests on " + Names.people(own.sample().people())
                        + ". The other estimates leave out those who lack it, and rest on "
                        + Names.people(common.sample().people()) + ".");
    }

    private static <T> List<T> merged(List<T> first, List<T> second, Function<T, String> id, List<String> order) {
        return Stream.concat(first.stream(), second.stream())
                .sorted(Comparator.comparingInt(each -> order.indexOf(id.apply(each))))
                .toList();
    }
}
