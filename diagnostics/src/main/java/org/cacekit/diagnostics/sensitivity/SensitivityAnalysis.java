package org.cacekit.diagnostics.sensitivity;

import java.util.List;
import java.util.NoSuchElementException;
import org.cacekit.api.result.Analysis;

/**
 * The sensitivity of one outcome in one subgroup.
 *
 * @param baseline the analysis with both deltas at zero: its sample, its warnings, and what is unavailable and why
 * @param surfaces one for each estimate of the baseline
 */
public record SensitivityAnalysis(Analysis baseline, List<Surface> surfaces) {
    /** Keeps a copy of the list. */
    public SensitivityAnalysis {
        surfaces = List.copyOf(surfaces);
    }

    /**
     * Returns an estimator's surface.
     *
     * @throws NoSuchElementException if it was not asked for or is unavailable, with the reason
     */
    public Surface get(String estimator) {
        return surfaces.get(baseline.estimates().indexOf(baseline.get(estimator)));
    }
}
