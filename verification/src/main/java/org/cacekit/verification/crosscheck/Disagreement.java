package org.cacekit.verification.crosscheck;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Results;
import org.cacekit.api.result.SubgroupTest;
import org.cacekit.api.spec.Scale;
import org.jspecify.annotations.Nullable;

/** How one run's results differ from the reference's. */
final class Disagreement {
    private final List<String> faults = new ArrayList<>();
    private final List<Agreement.Gap> estimates = new ArrayList<>();
    private final List<Agreement.Gap> stdErrors = new ArrayList<>();
    private final List<Agreement.Gap> degreesOfFreedom = new ArrayList<>();

    Disagreement(Results reference, Results other) {
        compare(estimates(reference), estimates(other), this::compare);
        // A test rests on its subgroups' standard errors, which the shortcut of auto may move.
        if (shortcuts(reference).equals(shortcuts(other))) {
            compare(tests(reference), tests(other), this::compare);
        }
    }

    private interface Comparer<T> {
        void compare(String where, T expected, T actual);
    }

    Agreement.Run as(String backend, String solver, boolean shortcuts) {
        return new Agreement.Run(
                backend, solver, largest(estimates), largest(stdErrors), faults, largest(degreesOfFreedom), shortcuts);
    }

    private <T> void compare(Map<String, T> reference, Map<String, T> other, Comparer<T> comparer) {
        reference.forEach((where, expected) -> {
            T actual = other.get(where);
            if (actual == null) {
                faults.add("does not give " + where + ", which the reference does.");
            } else {
                comparer.compare(where, expected, actual);
            }
        });
        other.keySet().stream()
                .filter(where -> !reference.containsKey(where))
                .forEach(where -> faults.add("gives " + where + ", which the reference does not."));
    }

    private void compare(String where, Estimate expected, Estimate actual) {
        double unit = expected.stdError();
        estimates.add(gap(where, onScaleOfError(expected), onScaleOfError(actual), unit));
        compareIfGiven(where, expected.sandwichStdError(), actual.sandwichStdError(), unit);
        compareIfGiven(where, expected.knownWeightsStdError(), actual.knownWeightsStdError(), unit);
        if (expected.shortcut() == actual.shortcut()) {
            stdErrors.add(gap(where, expected.stdError(), actual.stdError(), unit));
            compareDf(where, expected.exactDf(), actual.exactDf());
        } else if (!(Math.abs(width(actual) - width(expected))
                <= 0.01 * width(expected.shortcut() ? actual : expected))) {
            faults.add("shows that the shortcut of auto moves the interval of " + where + " by more than 1%.");
        }
    }

    private static double onScaleOfError(Estimate estimate) {
        return estimate.scale() == Scale.RATIO ? Math.log(estimate.estimate()) : estimate.estimate();
    }

    private static double width(Estimate estimate) {
        return estimate.scale() == Scale.RATIO
                ? Math.log(estimate.confHigh() / estimate.confLow())
                : estimate.confHigh() - estimate.confLow();
    }

    /** A difference in counting fails at any tolerance. */
    private void compareDf(String where, @Nullable Double expected, @Nullable Double actual) {
        if (expected != null && actual != null && Math.abs(actual - expected) < 1) {
            degreesOfFreedom.add(gap(where, expected, actual, expected));
        } else if (expected != null || actual != null) {
            faults.add("gives " + where + " " + actual + " degrees of freedom, not " + expected + ".");
        }
    }

    /** The root of an F statistic is a distance in standard errors. */
    private void compare(String where, SubgroupTest expected, SubgroupTest actual) {
        estimates.add(gap(where, Math.sqrt(expected.statistic()), Math.sqrt(actual.statistic()), 1));
        compareDf(where, expected.exactDf(), actual.exactDf());
    }

    private void compareIfGiven(String where, @Nullable Double expected, @Nullable Double actual, double unit) {
        if (expected != null && actual != null) {
            stdErrors.add(gap(where, expected, actual, unit));
        } else if (expected != null || actual != null) {
            faults.add("differs in whether " + where + " has the paper's standard errors.");
        }
    }

    private static Agreement.Gap gap(String where, double expected, double actual, double unit) {
        double size = Math.abs(actual - expected) / unit;
        return new Agreement.Gap(Double.isFinite(size) ? size : Double.MAX_VALUE, where);
    }

    private static Agreement.@Nullable Gap largest(List<Agreement.Gap> gaps) {
        return gaps.stream()
                .max(Comparator.comparingDouble(Agreement.Gap::size))
                .orElse(null);
    }

    private static Map<String, Estimate> estimates(Results results) {
        Map<String, Estimate> found = new LinkedHashMap<>();
        for (Analysis analysis : results.analyses()) {
            String name = Complaints.analysis(analysis.outcome(), analysis.arm(), analysis.subgroup());
            Stream.concat(analysis.estimates().stream(), analysis.strata().stream())
                    .forEach(estimate -> put(found, estimate.estimator() + " for " + name, estimate));
        }
        return found;
    }

    private static List<String> shortcuts(Results results) {
        return estimates(results).entrySet().stream()
                .filter(entry -> entry.getValue().shortcut())
                .map(Map.Entry::getKey)
                .toList();
    }

    private static Map<String, SubgroupTest> tests(Results results) {
        Map<String, SubgroupTest> found = new LinkedHashMap<>();
        for (SubgroupTest test : results.subgroupTests()) {
            put(
                    found,
                    "the subgroup test of " + test.estimator() + " for "
                            + Complaints.analysis(test.outcome(), test.arm(), null),
                    test);
        }
        return found;
    }

    /** Long names are shortened for messages, so two may read alike; neither may go unchecked. */
    private static <T> void put(Map<String, T> found, String where, T value) {
        String key = where;
        for (int copy = 2; found.containsKey(key); copy++) {
            key = where + " (" + copy + ")";
        }
        found.put(key, value);
    }
}
