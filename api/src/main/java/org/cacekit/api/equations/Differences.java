package org.cacekit.api.equations;

/** Jacobians by central differences. */
public final class Differences {
    /** The cube root of the rounding unit, which balances truncation against rounding. */
    private static final double RELATIVE_STEP = 6e-6;

    private Differences() {}

    /** Does what {@link Block#addJacobian} must, from the block's scores alone. */
    public static void addJacobian(Block block, Cluster cluster, Parameters theta, Block by, double[][] jacobian) {
        double[] at = theta.of(by);
        for (int k = 0; k < at.length; k++) {
            double step = RELATIVE_STEP * Math.max(1, Math.abs(at[k]));
            double[] up = at.clone();
            double[] down = at.clone();
            up[k] += step;
            down[k] -= step;
            double[] above = new double[jacobian.length];
            double[] below = new double[jacobian.length];
            block.addScore(cluster, theta.with(by, up), above);
            block.addScore(cluster, theta.with(by, down), below);
            for (int i = 0; i < jacobian.length; i++) {
                jacobian[i][k] -= (above[i] - below[i]) / (up[k] - down[k]);
            }
        }
    }
}
