package org.cacekit.diagnostics.selection;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cacekit.api.ComputationException;
import org.cacekit.api.linalg.Backend;
import org.cacekit.common.Indices;
import org.cacekit.common.Vectors;

/**
 * One fit, followed down the penalties. Each solution starts the next, and proximal Newton steps move only a working
 * set of columns, which the sequential strong rule predicts and the optimality conditions of all columns confirm.
 */
final class LassoPath {
    private static final int MOST_STEPS = 500;
    private static final int MOST_HALVINGS = 60;
    private static final double ROUNDING = 1e-13;

    /** A step that is not this much smaller than the last shows that the curvature is out of date. */
    private static final double CONTRACTION = 0.05;

    private final Loss loss;
    private final double[] factors;
    private final double tolerance;
    private final Backend backend;
    private final double[] descent;
    private final BitSet isWorking = new BitSet();
    private int[] working = new int[0];
    private double[] coefficients;
    private double value;
    private double lastPenalty;

    /** Fits the unpenalized columns. A fit is done when the next step would lower the deviance by under the tolerance. */
    LassoPath(Loss loss, double[] factors, double tolerance, Backend backend) {
        this.loss = loss;
        this.factors = factors;
        this.tolerance = tolerance;
        this.backend = backend;
        coefficients = new double[factors.length];
        descent = new double[factors.length];
        admit(j -> factors[j] == 0);
        Loss.Point origin = loss.at(coefficients);
        accept(origin);
        updateOthers(origin);
        descend(0);
        lastPenalty = IntStream.range(0, factors.length)
                .filter(j -> factors[j] > 0)
                .mapToDouble(this::pull)
                .max()
                .orElse(0);
    }

    /** Returns the penalty last solved for: at first, the least at which nothing is picked. */
    double penalty() {
        return lastPenalty;
    }

    /** Returns the mean deviance of the fit's own rows. */
    double deviance() {
        return 2 * value;
    }

    /** Returns the last solution. The array does not change afterwards. */
    double[] coefficients() {
        return coefficients;
    }

    /** Moves on to a penalty, and returns its solution. */
    double[] solve(double penalty) {
        double likely = Math.max(penalty / 2, 2 * penalty - lastPenalty);
        admit(j -> pull(j) > likely);
        do {
            descend(penalty);
        } while (admit(j -> pull(j) > penalty));
        lastPenalty = penalty;
        return coefficients;
    }

    /** Returns the penalty that just keeps a column where it is. */
    private double pull(int j) {
        return Math.abs(descent[j]) / factors[j];
    }

    private boolean admit(IntPredicate wanted) {
        int[] added = Indices.where(factors.length, j -> !isWorking.get(j) && wanted.test(j));
        Arrays.stream(added).forEach(isWorking::set);
        working = IntStream.concat(Arrays.stream(working), Arrays.stream(added)).toArray();
        return added.length > 0;
    }

    /** Minimizes over the working set, and leaves every column's rate of descent up to date. */
    private void descend(double penalty) {
        double[] penalties =
                Arrays.stream(working).mapToDouble(j -> penalty * factors[j]).toArray();
        Loss.Point reached = null;
        double lastSize = Double.POSITIVE_INFINITY;
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            double[][] curvature = loss.curvature(working);
            double[] step = new PenalizedQuadratic(
                            curvature, Indices.pick(descent, working), Indices.pick(coefficients, working), penalties)
                    .minimize(backend);
            Vectors.add(step, -1, Indices.pick(coefficients, working));
            double size = Vectors.dot(step, Vectors.times(curvature, step));
            if (size < tolerance) {
                if (reached != null) {
                    updateOthers(reached);
                }
                return;
            }
            reached = advance(step, penalties);
            if (size > CONTRACTION * lastSize) {
                loss.renewCurvature(coefficients);
            }
            lastSize = size;
        }
        throw noConvergence();
    }

    /** Takes a step, halved until it does no harm. */
    private Loss.Point advance(double[] step, double[] penalties) {
        double before = value + penalty(coefficients, penalties);
        for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
            double[] trial = coefficients.clone();
            for (int k = 0; k < working.length; k++) {
                trial[working[k]] += Math.scalb(step[k], -halvings);
            }
            Loss.Point point = loss.at(trial);
            if (point.value() + penalty(trial, penalties) <= before + ROUNDING) {
                coefficients = trial;
                accept(point);
                return point;
            }
        }
        throw noConvergence();
    }

    private void accept(Loss.Point point) {
        value = point.value();
        for (int j : working) {
            descent[j] = point.descent().applyAsDouble(j);
        }
    }

    private void updateOthers(Loss.Point point) {
        for (int j = isWorking.nextClearBit(0); j < descent.length; j = isWorking.nextClearBit(j + 1)) {
            descent[j] = point.descent().applyAsDouble(j);
        }
    }

    private double penalty(double[] at, double[] penalties) {
        double sum = 0;
        for (int k = 0; k < working.length; k++) {
            sum += penalties[k] * Math.abs(at[working[k]]);
        }
        return sum;
    }

    private static ComputationException noConvergence() {
        return new ComputationException(
                "The lasso did not converge. Remove candidates that nearly repeat others, or choose the covariates without --select.");
    }
}
