package org.cacekit.estimators.internal.checks;

import java.util.List;
import org.cacekit.api.trial.Check;

/** The list of the built-in checks. */
public final class BuiltInChecks {
    private BuiltInChecks() {}

    /** Returns them in the order in which their caveats are shown. */
    public static List<Check> all() {
        return List.of(
                new NeverServedEffect(),
                new OmittedTerm(),
                new GapsMayBias(),
                new BlocksDriveUptake(),
                new UnequalEnrolment(),
                new FewEvents(),
                new SelectionCouldExplain());
    }
}
