package org.cacekit.engine;

import org.cacekit.api.equations.Curve;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.spec.Scale;

/**
 * An estimand under the name by which it is reported.
 *
 * @param nullValue what its p-value tests, on its own scale
 */
public record Target(String id, String description, Estimand estimand, Scale scale, double nullValue) {
    /** Describes a difference that is tested against 0. */
    public Target(String id, String description, Estimand estimand) {
        this(id, description, estimand, Scale.DIFFERENCE, 0);
    }

    /** Returns what inference is on: the estimand, or a ratio's logarithm. */
    public Estimand assessed() {
        return scale == Scale.RATIO ? estimand.map(Curve.LOG) : estimand;
    }

    /** Takes a number from the estimand's scale to that of inference. */
    public double toAssessed(double value) {
        return scale == Scale.RATIO ? Math.log(value) : value;
    }

    /** Takes it back. */
    public double fromAssessed(double value) {
        return scale == Scale.RATIO ? Math.exp(value) : value;
    }
}
