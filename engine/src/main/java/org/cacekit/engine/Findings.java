package org.cacekit.engine;

import java.util.List;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Unavailable;
import org.cacekit.api.result.Warning;

/** What came of some targets: each is either estimated or unavailable. */
public record Findings(
        String variance, List<Estimate> estimates, List<Unavailable> unavailable, List<Warning> warnings) {}
