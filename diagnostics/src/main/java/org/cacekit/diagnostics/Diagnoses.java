package org.cacekit.diagnostics;

import java.io.Serializable;
import java.util.List;
import org.cacekit.api.result.Provenance;
import org.cacekit.api.result.Results;

/**
 * The diagnostics of one specification.
 *
 * @param provenance what made them
 * @param analyses one for each outcome and subgroup, in the order of {@link Results#analyses}
 */
public record Diagnoses(Provenance provenance, List<Diagnosis> analyses) implements Serializable {
    /** Keeps a copy of the list. */
    public Diagnoses {
        analyses = List.copyOf(analyses);
    }

    /**
     * Returns the only diagnosis.
     *
     * @throws IllegalStateException if there are several outcomes or subgroups
     */
    public Diagnosis analysis() {
        if (analyses.size() != 1) {
            throw new IllegalStateException("There are " + analyses.size() + " diagnoses; use analyses().");
        }
        return analyses.get(0);
    }
}
