package org.cacekit.diagnostics;

import java.io.Serializable;
import java.util.List;

/**
 * One arm's Kaplan-Meier curve under a main effect's weights. The served and the unserved have a curve each, which are mixed
 * by their shares of the weight, so that censoring may depend on receipt as it may in the estimates.
 *
 * @param estimator the effect's id
 * @param condition the arm
 * @param points the curve at even steps from 0 to the horizon
 */
public record SurvivalCurve(String estimator, Condition condition, List<Point> points) implements Serializable {
    /** Keeps a copy of the list. */
    public SurvivalCurve {
        points = List.copyOf(points);
    }

    /**
     * The curve at one time.
     *
     * @param time the time
     * @param survival the share who are still without the event
     * @param atRisk the people of positive weight who are followed, without the event, until then
     */
    public record Point(double time, double survival, long atRisk) implements Serializable {}
}
