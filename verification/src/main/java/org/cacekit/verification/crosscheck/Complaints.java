package org.cacekit.verification.crosscheck;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cacekit.common.Names;
import org.jspecify.annotations.Nullable;

/** Judges what a cross-check found, and puts it in words. */
final class Complaints {
    private Complaints() {}

    static List<String> failures(Agreement agreement) {
        List<String> lines = new ArrayList<>();
        for (Agreement.Run run : agreement.runs()) {
            String pair = run.backend() + " with " + run.solver() + (run.shortcuts() ? "" : " and no shortcuts");
            run.faults().forEach(fault -> lines.add(pair + " " + fault));
            beyond(run.estimates(), "estimate", agreement.tolerance()).ifPresent(line -> lines.add(pair + line));
            beyond(run.stdErrors(), "standard error", agreement.tolerance()).ifPresent(line -> lines.add(pair + line));
            Agreement.Gap df = run.degreesOfFreedom();
            if (df != null && df.size() > agreement.tolerance()) {
                lines.add(pair + " moves the degrees of freedom of " + df.where() + " by " + figure(df.size())
                        + " of their size.");
            }
        }
        for (Agreement.Model model : agreement.models()) {
            if (model.jacobianGap() > Crosscheck.JACOBIAN_TOLERANCE) {
                lines.add("The Jacobian of the " + Names.printable(model.name()) + " model for "
                        + model.analysis() + " is off its differences by "
                        + figure(model.jacobianGap()) + " of its size.");
            }
        }
        return List.copyOf(lines);
    }

    /** Names an outcome in an arm and a subgroup. */
    static String analysis(String outcome, @Nullable String arm, @Nullable String subgroup) {
        return Names.quote(outcome)
                + (arm == null ? "" : " in arm " + Names.quote(arm))
                + (subgroup == null ? "" : " in subgroup " + Names.quote(subgroup));
    }

    /** Writes a number of which only the order of magnitude matters. */
    private static String figure(double value) {
        return value == 0 ? "0" : String.format(Locale.ROOT, "%.1e", value);
    }

    private static Optional<String> beyond(Agreement.@Nullable Gap gap, String what, double tolerance) {
        return gap == null || gap.size() <= tolerance
                ? Optional.empty()
                : Optional.of(" moves the " + what + " of " + gap.where() + " by " + figure(gap.size())
                        + " standard errors.");
    }
}
