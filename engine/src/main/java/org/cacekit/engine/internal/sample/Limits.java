package org.cacekit.engine.internal.sample;

/** The sizes past which an analysis is refused. Each is well above real use. */
public final class Limits {
    /** Levels of one categorical covariate. */
    public static final int LEVELS = 200;
    /** Columns of one model, block effects that are not absorbed included. */
    public static final int COLUMNS = 2000;
    /** Values of the subgroup column. */
    public static final int SUBGROUPS = 50;
    /** Blocks, matched pairs included. */
    public static final int BLOCKS = 1_000_000;
    /** The size of a number, such that its fourth power is still finite. */
    public static final double MAGNITUDE = 1e60;

    private Limits() {}
}
