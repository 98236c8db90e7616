package org.cacekit.diagnostics.sensitivity;

import java.util.List;
import org.cacekit.api.result.Provenance;

/**
 * Everything that a sensitivity analysis gives.
 *
 * @param provenance what made it
 * @param analyses one for each outcome and subgroup, ordered by outcome first
 */
public record SensitivityResults(Provenance provenance, List<SensitivityAnalysis> analyses) {
    /** Keeps a copy of the list. */
    public SensitivityResults {
        analyses = List.copyOf(analyses);
    }
}
