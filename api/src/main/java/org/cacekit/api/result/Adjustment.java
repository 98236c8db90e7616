package org.cacekit.api.result;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * A way to adjust p-values for a family of tests. Each estimator is a family of its own, with a test in each analysis
 * that gives it. The values are those of R's {@code p.adjust}.
 */
public enum Adjustment {
    /** Benjamini and Hochberg's, which holds down the expected share of false discoveries. */
    BH,
    /** Holm's, which holds down the chance of any false discovery, however the tests depend on each other. */
    HOLM,
    /** No adjustment. */
    NONE;

    /** Returns some analyses with their p-values adjusted together. A single analysis has no adjusted p-values. */
    public List<Analysis> apply(List<Analysis> family) {
        return family.stream().map(analysis -> adjust(analysis, family)).toList();
    }

    /**
     * Returns the results that make up one table, with the p-values of all their analyses adjusted together, or those of
     * each subgroup if {@link #keepsSubgroupsApart} says so. Any earlier adjustment is replaced.
     */
    public List<Results> applyToTable(List<Results> table) {
        boolean apart = keepsSubgroupsApart(table);
        List<Analysis> all =
                table.stream().flatMap(results -> results.analyses().stream()).toList();
        return table.stream()
                .map(results -> results.map(analysis -> adjust(
                        analysis,
                        all.stream()
                                .filter(other -> !apart || Objects.equals(other.subgroup(), analysis.subgroup()))
                                .toList())))
                .toList();
    }

    /** Tells whether one column splits every row of a table into subgroups, and a subgroup has several analyses. */
    public static boolean keepsSubgroupsApart(List<Results> table) {
        List<String> subgroups = table.stream()
                .flatMap(results -> results.analyses().stream())
                .map(Analysis::subgroup)
                .filter(Objects::nonNull)
                .toList();
        return subgroups.stream().distinct().count() < subgroups.size()
                && table.stream()
                                .map(results ->
                                        results.provenance().specification().by())
                                .distinct()
                                .count()
                        == 1;
    }

    private Analysis adjust(Analysis analysis, List<Analysis> family) {
        return analysis.adjustedBy(this, (Estimate estimate) -> {
            if (this == NONE || family.size() < 2) {
                return estimate.withoutAdjustedPValue();
            }
            double[] sorted = family.stream()
                    .flatMap(other -> other.find(estimate.estimator()).stream())
                    .mapToDouble(Estimate::pValue)
                    .toArray();
            Arrays.sort(sorted);
            double p = estimate.pValue();
            return estimate.withAdjustedPValue(this == BH ? stepUp(p, sorted) : stepDown(p, sorted));
        });
    }

    /** Returns the least of n p / rank over the p-values that are at least this one. */
    private static double stepUp(double p, double[] sorted) {
        int n = sorted.length;
        double least = 1;
        for (int rank = n; rank >= 1 && sorted[rank - 1] >= p; rank--) {
            least = Math.min(least, sorted[rank - 1] * n / rank);
        }
        return least;
    }

    /** Returns the most of (n + 1 - rank) p over the p-values that are at most this one. */
    private static double stepDown(double p, double[] sorted) {
        int n = sorted.length;
        double most = 0;
        for (int rank = 1; rank <= n && sorted[rank - 1] <= p; rank++) {
            most = Math.max(most, (n + 1 - rank) * sorted[rank - 1]);
        }
        return Math.min(1, most);
    }
}
