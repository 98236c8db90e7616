package org.cacekit.estimators.internal.checks;

import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.distribution.TDistribution;
import org.cacekit.api.result.Flow;
import org.cacekit.api.result.Flow.ArmFlow;
import org.cacekit.api.result.Warning;
import org.cacekit.api.trial.Check;
import org.cacekit.api.trial.Evidence;
import org.cacekit.estimators.support.PValue;

/**
 * Doubts all estimates if the logarithm of cluster size, before anyone is dropped for a gap, differs between the arms at
 * p &lt; 0.01 by Welch's test. That suggests that people were enrolled once their cluster's arm was known.
 */
final class UnequalEnrolment implements Check {
    private static final double LEVEL = 0.01;

    @Override
    public String id() {
        return "unequal-enrolment";
    }

    @Override
    public String description() {
        return "clusters whose sizes differ between the arms";
    }

    @Override
    public List<Warning> examine(Evidence evidence) {
        Flow flow = evidence.sample().flow();
        if (flow == null || flow.treatment().meanLogSize() == flow.control().meanLogSize()) {
            return List.of();
        }
        double p = welch(flow.treatment(), flow.control());
        if (p >= LEVEL) {
            return List.of();
        }
        return List.of(new Warning(
                id(),
                String.format(
                        Locale.ROOT,
                        "A typical cluster has %.1f people in the treatment arm and %.1f in the control arm (%s), so the arms may have"
                                + " enrolled different kinds of people; analyse only those who were listed before assignment.",
                        Math.exp(flow.treatment().meanLogSize()),
                        Math.exp(flow.control().meanLogSize()),
                        PValue.text(p)),
                List.copyOf(evidence.reported().keySet())));
    }

    private static double welch(ArmFlow a, ArmFlow b) {
        double m = (double) a.assigned().clusters();
        double n = (double) b.assigned().clusters();
        double u = a.sdLogSize() * a.sdLogSize() / m;
        double v = b.sdLogSize() * b.sdLogSize() / n;
        if (u + v == 0) {
            return 0;
        }
        double df = (u + v) * (u + v) / (u * u / (m - 1) + v * v / (n - 1));
        double t = (a.meanLogSize() - b.meanLogSize()) / Math.sqrt(u + v);
        return 2 * new TDistribution(null, df).cumulativeProbability(-Math.abs(t));
    }
}
