package org.cacekit.api.equations;

import org.cacekit.common.Vectors;

/**
 * Jacobians by central differences. The step follows the score: it shrinks where the score bends within it, as for the
 * coefficient of a covariate in thousands, and grows where the score is so large that rounding would swallow it.
 */
public final class Differences {
    /** The cube root of the rounding unit, which balances truncation against rounding. */
    private static final double RELATIVE_STEP = 6e-6;

    /** A slope that changes by this share within the step has a truncation error of about its square. */
    private static final double MOST_BEND = 5e-5;

    private static final double MOST_SHRINKING = 1e-4;
    private static final int MOST_RETRIES = 4;
    private static final double ROUNDING = 64 * Math.ulp(1.0);

    private final Block block;
    private final Cluster cluster;
    private final Parameters theta;
    private final Block by;
    private final double[] centre;

    private Differences(Block block, Cluster cluster, Parameters theta, Block by, int equations) {
        this.block = block;
        this.cluster = cluster;
        this.theta = theta;
        this.by = by;
        centre = new double[equations];
        block.addScore(cluster, theta, centre);
    }

    /** Does what {@link Block#addJacobian} must, from the block's scores alone. */
    public static void addJacobian(Block block, Cluster cluster, Parameters theta, Block by, double[][] jacobian) {
        Differences differences = new Differences(block, cluster, theta, by, jacobian.length);
        int columns = by.parameters().size();
        for (int k = 0; k < columns; k++) {
            double[] slopes = differences.slopes(k);
            for (int i = 0; i < jacobian.length; i++) {
                jacobian[i][k] -= slopes[i];
            }
        }
    }

    private double[] slopes(int k) {
        double size = Math.abs(theta.get(by, k));
        double step = RELATIVE_STEP * Math.max(1, size);
        Secant best = new Secant(k, step);
        for (int retry = 0; retry < MOST_RETRIES && size < 1 && !(best.bend <= MOST_BEND); retry++) {
            double share = MOST_BEND / 2 / best.bend;
            step *= share > MOST_SHRINKING ? share : MOST_SHRINKING;
            best = new Secant(k, step).improvedBy(best);
        }
        double perRow = Vectors.largest(centre) / cluster.size();
        return perRow > 100 * Math.max(1, size)
                ? best.improvedBy(new Secant(k, RELATIVE_STEP * perRow)).slopes
                : best.slopes;
    }

    /** Each equation's slope in one parameter, over one step to either side. */
    private final class Secant {
        final double[] slopes = new double[centre.length];
        final double[] rounding = new double[centre.length];
        final double bend;

        Secant(int k, double step) {
            double up = theta.get(by, k) + step;
            double down = theta.get(by, k) - step;
            double[] above = score(k, up);
            double[] below = score(k, down);
            double first = 0;
            double second = 0;
            for (int i = 0; i < centre.length; i++) {
                double noise = ROUNDING * Math.abs(centre[i]);
                slopes[i] = (above[i] - below[i]) / (up - down);
                rounding[i] = noise / step;
                first = Math.max(first, Math.abs(above[i] - below[i]));
                second = Math.max(second, Math.abs(above[i] - 2 * centre[i] + below[i]) - noise);
            }
            bend = second == 0 ? 0 : second / first;
        }

        /** A longer step has less rounding, so its slope is taken wherever this one's rounding explains the gap. */
        Secant improvedBy(Secant longer) {
            for (int i = 0; i < slopes.length; i++) {
                if (Math.abs(longer.slopes[i] - slopes[i]) <= rounding[i]) {
                    slopes[i] = longer.slopes[i];
                    rounding[i] = longer.rounding[i];
                }
            }
            return this;
        }
    }

    private double[] score(int k, double value) {
        double[] point = theta.of(by);
        point[k] = value;
        double[] score = new double[centre.length];
        block.addScore(cluster, theta.with(by, point), score);
        return score;
    }
}
