package org.cacekit.diagnostics.sensitivity;

/** A linear function of the two deltas. */
record Plane(double origin, double slope1, double slope0) {
    static final Plane ONE = new Plane(1, 0, 0);

    /** Returns the plane with these values at (0, 0), (1, 0) and (0, 1). */
    static Plane through(double origin, double atDelta1, double atDelta0) {
        return new Plane(origin, atDelta1 - origin, atDelta0 - origin);
    }

    double at(double delta1, double delta0) {
        return origin + change(delta1, delta0);
    }

    double change(double delta1, double delta0) {
        return slope1 * delta1 + slope0 * delta0;
    }
}
