package org.cacekit.verification.simulation;

import org.apache.commons.math3.special.Erf;
import org.apache.commons.rng.UniformRandomProvider;
import org.cacekit.api.spec.TimeSummary;

/** Makes a trial's outcome the log-normal time exp(Y), which is censored at a constant hazard. */
record Times(Scenario scenario) {
    /** Returns the mean summary of a time whose logarithm is normal, or without a horizon the mean of Y itself. */
    double expected(double mean, double sd) {
        double horizon = scenario.get(DesignParameter.HORIZON);
        if (horizon == 0) {
            return mean;
        }
        double z = (StrictMath.log(horizon) - mean) / sd;
        return scenario.summary() == TimeSummary.RISK
                ? normal(z)
                : StrictMath.exp(mean + sd * sd / 2) * normal(z - sd) + horizon * normal(-z);
    }

    /** Turns each Y into what is seen of its time. */
    void observe(Columns columns, UniformRandomProvider random) {
        double hazard = -StrictMath.log1p(-scenario.get(DesignParameter.CENSORING_RATE))
                / scenario.get(DesignParameter.HORIZON);
        for (int i = 0; i < columns.event.length; i++) {
            double own = columns.receipt[i] == 1 ? hazard * scenario.get(DesignParameter.CENSORING_RATIO) : hazard;
            double lastSeen = own == 0 ? Double.POSITIVE_INFINITY : -StrictMath.log1p(-random.nextDouble()) / own;
            double time = StrictMath.exp(columns.outcome[i]);
            columns.event[i] = time <= lastSeen ? 1 : 0;
            columns.outcome[i] = Math.min(time, lastSeen);
        }
    }

    private static double normal(double z) {
        return Erf.erfc(-z / Math.sqrt(2)) / 2;
    }
}
