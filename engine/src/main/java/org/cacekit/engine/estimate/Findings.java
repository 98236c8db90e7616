package org.cacekit.engine.estimate;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.result.Covariance;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Unavailable;
import org.cacekit.api.result.Warning;
import org.jspecify.annotations.Nullable;

/**
 * What came of some targets: each is either estimated or unavailable.
 *
 * @param further the estimates of other estimands that were assessed with them, where there is one
 * @param covariance that of the estimates, if they are a trial's
 */
public record Findings(
        String variance,
        List<Estimate> estimates,
        List<Unavailable> unavailable,
        List<Warning> warnings,
        Map<Estimand, Optional<Estimate>> further,
        @Nullable Covariance covariance) {}
