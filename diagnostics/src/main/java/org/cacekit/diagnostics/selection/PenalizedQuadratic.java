package org.cacekit.diagnostics.selection;

import org.cacekit.api.linalg.Backend;
import org.cacekit.api.linalg.SingularMatrixException;
import org.cacekit.common.Indices;
import org.cacekit.common.Vectors;

/**
 * Minimizes a quadratic plus a lasso penalty. Coordinate descent finds which coefficients are not zero. It would crawl
 * among columns as alike as a product and its factors, so their values come from a linear solve.
 */
final class PenalizedQuadratic {
    /** Keeps steps finite along collinear or separating columns. It damps the step, and so does not move the minimum. */
    private static final double DAMPING = 1e-11;

    private static final double SETTLED = 1e-17;
    private static final int MOST_ROUNDS = 100;

    private final double[][] curvature;
    private final double[] descent;
    private final double[] coefficients;
    private final double[] penalties;

    /** Takes over the rates of descent and the coefficients at which they hold. */
    PenalizedQuadratic(double[][] curvature, double[] descent, double[] coefficients, double[] penalties) {
        this.curvature = curvature;
        this.descent = descent;
        this.coefficients = coefficients;
        this.penalties = penalties;
    }

    /** Returns the minimum, or failing that a point on the way there. */
    double[] minimize(Backend backend) {
        for (int round = 0; round < MOST_ROUNDS && sweep() > SETTLED; round++) {
            boolean arrived = false;
            while (!arrived) {
                arrived = solveOnSupport(backend);
            }
        }
        return coefficients;
    }

    /** Moves each coefficient in turn to its own minimum, and returns the size of the largest move. */
    private double sweep() {
        double largest = 0;
        for (int j = 0; j < coefficients.length; j++) {
            double own = curvature[j][j] + DAMPING;
            double pull = descent[j] + own * coefficients[j];
            double change = Math.signum(pull) * Math.max(0, Math.abs(pull) - penalties[j]) / own - coefficients[j];
            move(j, change);
            largest = Math.max(largest, own * change * change);
        }
        return largest;
    }

    /** Heads for the minimum with the present signs. Returns false if a coefficient reached zero on the way. */
    private boolean solveOnSupport(Backend backend) {
        int[] support = Indices.where(coefficients.length, j -> coefficients[j] != 0 || penalties[j] == 0);
        double[][] matrix = new double[support.length][];
        double[] pull = new double[support.length];
        for (int k = 0; k < support.length; k++) {
            int j = support[k];
            matrix[k] = Indices.pick(curvature[j], support);
            matrix[k][k] += DAMPING;
            pull[k] = descent[j] - Math.signum(coefficients[j]) * penalties[j];
        }
        double[] step;
        try {
            step = backend.cholesky(matrix, 0).solve(pull);
        } catch (SingularMatrixException beyondDamping) {
            // Coordinate descent reaches the same minimum without this short cut.
            return true;
        }
        double length = 1;
        int blocking = -1;
        for (int k = 0; k < support.length; k++) {
            double toZero = -coefficients[support[k]] / step[k];
            if (penalties[support[k]] > 0 && toZero > 0 && toZero < length) {
                length = toZero;
                blocking = k;
            }
        }
        for (int k = 0; k < support.length; k++) {
            move(support[k], k == blocking ? -coefficients[support[k]] : length * step[k]);
        }
        return blocking < 0;
    }

    private void move(int j, double change) {
        if (change != 0) {
            coefficients[j] += change;
            Vectors.add(descent, -change, curvature[j]);
            descent[j] -= DAMPING * change;
        }
    }
}
