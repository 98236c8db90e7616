package org.cacekit.engine.internal.variance;

import java.util.List;
import org.cacekit.api.result.Warning;
import org.cacekit.common.Names;

/**
 * The scale a and the degrees of freedom K that the jackknife would have if the outcomes were independent with one
 * variance.
 *
 * @param carriers the labels of the units that carry much of the estimate, the largest first
 */
record BellMcCaffrey(double scale, double df, List<String> carriers) {
    private static final int FEW = 4;

    /** Stands for sums that are mostly rounding. */
    static final BellMcCaffrey DEGENERATE = new BellMcCaffrey(Double.NaN, 1, List.of());

    boolean isDegenerate() {
        return Double.isNaN(scale);
    }

    List<Warning> warnings() {
        if (df >= FEW) {
            return List.of();
        }
        String units = carriers.isEmpty()
                ? "a few units"
                : Names.list(carriers.stream().sorted().toList());
        return List.of(new Warning(
                "few-degrees-of-freedom",
                "the interval rests on fewer than " + FEW
                        + " degrees of freedom, since much of the estimate comes from " + units
                        + ". It is wide and itself uncertain; check those data, and report the degrees of freedom."));
    }
}
