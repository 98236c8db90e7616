package org.cacekit.estimators.internal;

import java.io.Serializable;
import java.util.Arrays;
import org.cacekit.api.spec.TimeSummary;
import org.cacekit.estimators.support.RiskTable;

/**
 * The pseudo-values of one Kaplan-Meier curve's summary theta: theta + (the sum of d) (the derivative of theta in d_i).
 *
 * <p>At time k let Y_k be the weight at risk and h_k the hazard, and let A_k be the derivative of theta in 1 - h_k. A person
 * who is at risk then adds h_k / Y_k to 1 - h_k for each unit of weight, and one who has the event takes 1 / Y_k from it. So
 *
 * <pre>
 * d theta / d d_i = (the sum of A_k h_k / Y_k while i is at risk) - (A_k / Y_k at i's event)
 * </pre>
 */
final class PseudoValues implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double[] times;
    private final double horizon;
    /** Where the times of each equal stretch up to the horizon begin, so that a search among very many stays short. */
    private final int[] stretches;

    /** For each time, the pseudo-value of someone who is censored then, and what an event then takes from it. */
    private final double[] ifCensored;

    private final double[] lossByEvent;

    /** Takes a table that has no time beyond the horizon. */
    PseudoValues(RiskTable table, double horizon, TimeSummary summary) {
        times = table.times();
        this.horizon = horizon;
        stretches = new int[times.length / 8 + 2];
        for (double time : times) {
            stretches[stretch(time) + 1]++;
        }
        for (int s = 1; s < stretches.length; s++) {
            stretches[s] += stretches[s - 1];
        }
        double[] atRisk = table.atRisk();
        double[] hazards = table.hazards();
        double[] survival = table.survival();
        // Going back in time, this is what remains of theta for each unit of the curve's height: the area up to the
        // horizon, or less the height at the horizon.
        double remains = summary == TimeSummary.MEAN ? 0 : -1;
        lossByEvent = new double[times.length];
        for (int k = times.length - 1; k >= 0; k--) {
            remains += summary == TimeSummary.MEAN ? (k + 1 < times.length ? times[k + 1] : horizon) - times[k] : 0;
            lossByEvent[k] = atRisk[0] * survival[k] * remains / atRisk[k];
            remains *= 1 - hazards[k];
        }
        double theta = remains + (summary == TimeSummary.RISK ? 1 : times.length == 0 ? horizon : times[0]);
        ifCensored = new double[times.length];
        for (int k = 0; k < times.length; k++) {
            ifCensored[k] = (k == 0 ? theta : ifCensored[k - 1]) + lossByEvent[k] * hazards[k];
        }
    }

    /** Returns the pseudo-value of someone in the table. */
    double of(double time, double event) {
        int stretch = stretch(time);
        int k = Arrays.binarySearch(times, stretches[stretch], stretches[stretch + 1], time + 0.0);
        return ifCensored[k] - event * lossByEvent[k];
    }

    private int stretch(double time) {
        return (int) (time / horizon * (stretches.length - 2));
    }
}
