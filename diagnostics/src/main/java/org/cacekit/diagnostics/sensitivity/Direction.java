package org.cacekit.diagnostics.sensitivity;

/** A line through the deltas' plane, along which a tipping point is sought. */
public enum Direction {
    /** &delta;<sub>1</sub> moves, and &delta;<sub>0</sub> is zero. */
    DELTA1(1, 0),
    /** &delta;<sub>0</sub> moves, and &delta;<sub>1</sub> is zero. */
    DELTA0(0, 1),
    /** Both move and are equal, so that their biases partly cancel. */
    EQUAL(1, 1),
    /** &delta;<sub>1</sub> moves and &delta;<sub>0</sub> is its negative, so that their biases add up. */
    OPPOSITE(1, -1);

    private final int delta1;
    private final int delta0;

    Direction(int delta1, int delta0) {
        this.delta1 = delta1;
        this.delta0 = delta0;
    }

    /** Returns &delta;<sub>1</sub> at a position on the line. */
    public double delta1(double position) {
        return delta1 == 0 ? 0 : delta1 * position;
    }

    /** Returns &delta;<sub>0</sub> at a position on the line. */
    public double delta0(double position) {
        return delta0 == 0 ? 0 : delta0 * position;
    }
}
