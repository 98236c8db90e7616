package org.cacekit.api.result;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.cacekit.api.spec.Specification;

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

    /**
     * Returns what stands in a table for a specification that gave no estimate: for each outcome, an analysis of nobody.
     *
     * @param reason why there is none, in one line
     */
    public static Results withoutEstimates(Provenance provenance, String reason) {
        Specification spec = provenance.specification();
        Arm empty = new Arm(0, 0, 0, 0);
        Sample nobody = new Sample(0, 0, empty, empty, 0, 0, 0, Map.of(), List.of());
        List<Unavailable> reasons = (spec.estimators().isEmpty() ? List.of("itt") : spec.estimators())
                .stream()
                        .map(id -> new Unavailable(id, reason.replaceFirst("\\.$", "")))
                        .toList();
        return new Results(
                provenance,
                spec.outcomes().stream()
                        .map(outcome -> new Analysis(
                                outcome,
                                null,
                                spec.settings().variance(),
                                nobody,
                                List.of(),
                                List.of(),
                                reasons,
                                List.of(new Warning(
                                        "no-estimates",
                                        "Nothing can be estimated: " + reason.replaceFirst("\\.?$", "."))),
                                spec.scale(),
                                null))
                        .toList(),
                List.of());
    }

    /** Returns these results with a name for their row in a table. Several outcomes each add their own name to it. */
    public Results withLabel(String text) {
        return map(analysis -> analysis.withLabel(text));
    }

    /** Returns these results with their p-values adjusted anew, as {@link Adjustment#applyToTable} does. */
    public Results withAdjustment(Adjustment adjustment) {
        return adjustment.applyToTable(List.of(this)).get(0);
    }

    Results map(UnaryOperator<Analysis> change) {
        return new Results(provenance, analyses.stream().map(change).toList(), subgroupTests);
    }
}
