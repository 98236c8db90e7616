package org.cacekit.engine.internal.pool;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;

/** Benjamini and Hochberg's adjustment across outcomes and arms, for each estimator within each subgroup. */
public final class FalseDiscovery {
    private FalseDiscovery() {}

    public static List<Analysis> adjust(List<Analysis> analyses) {
        List<Analysis> adjusted = new ArrayList<>();
        for (Analysis a : analyses) {
            List<Analysis> family = analyses.stream()
                    .filter(other -> Objects.equals(other.subgroup(), a.subgroup()))
                    .toList();
            adjusted.add(a.withEstimates(adjust(a.estimates(), family), adjust(a.strata(), family), a.unavailable()));
        }
        return adjusted;
    }

    /** Returns the least of n p / rank over the family's p-values that are at least this one. */
    static double adjusted(double p, double[] family) {
        double[] sorted = family.clone();
        Arrays.sort(sorted);
        double least = 1;
        for (int rank = sorted.length; rank >= 1 && sorted[rank - 1] >= p; rank--) {
            least = Math.min(least, sorted[rank - 1] * sorted.length / rank);
        }
        return least;
    }

    private static List<Estimate> adjust(List<Estimate> estimates, List<Analysis> family) {
        List<Estimate> adjusted = new ArrayList<>();
        for (Estimate e : estimates) {
            double[] all = family.stream()
                    .flatMap(analysis -> analysis.find(e.estimator()).stream())
                    .mapToDouble(Estimate::pValue)
                    .toArray();
            adjusted.add(e.withAdjustedPValue(adjusted(e.pValue(), all)));
        }
        return adjusted;
    }
}
