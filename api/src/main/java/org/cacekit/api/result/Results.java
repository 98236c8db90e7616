package org.cacekit.api.result;

import java.io.Serializable;
import java.util.List;

/**
 * Everything that one specification gives.
 *
 * @param provenance what made it
 * @param analyses one for each outcome and subgroup, ordered by outcome first
 * @param subgroupTests the tests of equal effects, if there are subgroups
 */
public record Results(Provenance provenance, List<Analysis> analyses, List<SubgroupTest> subgroupTests)
        implements Serializable {
    /** Keeps copies of the lists. */
    public Results {
        analyses = List.copyOf(analyses);
        subgroupTests = List.copyOf(subgroupTests);
    }

    /**
     * Returns the only analysis.
     *
     * @throws IllegalStateException if there are several outcomes or subgroups
     */
    public Analysis analysis() {
        if (analyses.size() != 1) {
            throw new IllegalStateException("There are " + analyses.size() + " analyses; use analyses().");
        }
        return analyses.get(0);
    }
}
