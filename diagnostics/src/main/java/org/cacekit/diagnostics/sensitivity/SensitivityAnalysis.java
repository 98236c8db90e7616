package org.cacekit.diagnostics.sensitivity;

import java.util.List;
import java.util.NoSuchElementException;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * The sensitivity of one outcome in one subgroup.
 *
 * @param baseline the analysis with both deltas at zero: its sample, its warnings, and what is unavailable and why
 * @param surfaces one for each estimate of the baseline
 * @param oddsRatioCurves one for each surface, or none if receipt is constant in an arm, where the odds ratio changes nothing
 * @param bounds the lower and the upper bound on {@code cace-t} that randomization alone gives, as differences; none unless
 *     {@code cace-t} or a bound is among the estimators, and both are available
 * @param servedGap the gap between served and unserved controls, as a yardstick for delta0; null if there is no surface, or
 *     the gap cannot be estimated, as where no control is served
 */
public record SensitivityAnalysis(
        Analysis baseline,
        List<Surface> surfaces,
        List<OddsRatioCurve> oddsRatioCurves,
        List<Estimate> bounds,
        @Nullable Estimate servedGap) {
    /** Keeps copies of the lists. */
    public SensitivityAnalysis {
        surfaces = List.copyOf(surfaces);
        oddsRatioCurves = List.copyOf(oddsRatioCurves);
        bounds = List.copyOf(bounds);
    }

    /** Describes an analysis with no yardstick. */
    public SensitivityAnalysis(
            Analysis baseline, List<Surface> surfaces, List<OddsRatioCurve> oddsRatioCurves, List<Estimate> bounds) {
        this(baseline, surfaces, oddsRatioCurves, bounds, null);
    }

    /** Describes an analysis of the deltas alone. */
    public SensitivityAnalysis(Analysis baseline, List<Surface> surfaces) {
        this(baseline, surfaces, List.of(), List.of());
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
