package org.cacekit.engine.internal.pool;

import java.util.List;
import java.util.Objects;
import org.cacekit.api.result.Adjustment;
import org.cacekit.api.result.Analysis;

/** Benjamini and Hochberg's adjustment across outcomes and arms, for each estimator within each subgroup. */
public final class FalseDiscovery {
    private FalseDiscovery() {}

    public static List<Analysis> adjust(List<Analysis> analyses) {
        return analyses.stream()
                .map(analysis -> {
                    List<Analysis> family = analyses.stream()
                            .filter(other -> Objects.equals(other.subgroup(), analysis.subgroup()))
                            .toList();
                    return Adjustment.BH.apply(family).get(family.indexOf(analysis));
                })
                .toList();
    }
}
