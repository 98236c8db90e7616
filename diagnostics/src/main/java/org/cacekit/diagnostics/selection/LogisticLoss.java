package org.cacekit.diagnostics.selection;

import java.util.Arrays;
import org.cacekit.api.linalg.Backend;
import org.cacekit.common.Vectors;
import org.cacekit.diagnostics.selection.Problem.HeldOut;

/** The logit's loss. Its curvature is the costly part, so that is kept, and extended, for as long as it serves. */
final class LogisticLoss implements Loss {
    private final Problem problem;
    private final HeldOut out;
    private final double share;
    private final Backend backend;
    private double[] curvedAt;
    private double[][] curvature = new double[0][];

    LogisticLoss(Problem problem, HeldOut out, Backend backend) {
        this.problem = problem;
        this.out = out;
        this.backend = backend;
        share = problem.share(out);
        curvedAt = new double[problem.x.length];
    }

    @Override
    public Point at(double[] coefficients) {
        double[] index = Vectors.combination(problem.x, coefficients);
        double[] residual = new double[index.length];
        double value = 0;
        for (int i = 0; i < index.length; i++) {
            double odds = Math.exp(-Math.abs(index[i]));
            double fitted = (index[i] >= 0 ? 1 : odds) / (1 + odds);
            residual[i] = weight(i) * (problem.y[i] - fitted);
            value += weight(i) * (Math.log(1 + odds) + Math.max(0, index[i]) - problem.y[i] * index[i]);
        }
        return new Point(value / share, j -> Vectors.dot(problem.x[j], residual) / share);
    }

    @Override
    public double[][] curvature(int[] columns) {
        int known = curvature.length;
        if (known < columns.length) {
            double[][] all = Arrays.stream(columns).mapToObj(j -> problem.x[j]).toArray(double[][]::new);
            double[][] added = known == 0 ? all : Arrays.copyOfRange(all, known, all.length);
            double[][] rows = new double[added.length][all.length];
            backend.addCrossProduct(added, all, variances(), 0, problem.y.length, rows);
            curvature = Arrays.copyOf(curvature, all.length);
            System.arraycopy(rows, 0, curvature, known, rows.length);
            for (int j = 0; j < known; j++) {
                curvature[j] = Arrays.copyOf(curvature[j], all.length);
                for (int k = known; k < all.length; k++) {
                    curvature[j][k] = curvature[k][j];
                }
            }
        }
        return curvature;
    }

    @Override
    public void renewCurvature(double[] coefficients) {
        curvedAt = coefficients.clone();
        curvature = new double[0][];
    }

    private double[] variances() {
        double[] values = Vectors.combination(problem.x, curvedAt);
        for (int i = 0; i < values.length; i++) {
            double odds = Math.exp(-Math.abs(values[i]));
            values[i] = weight(i) * odds / (share * (1 + odds) * (1 + odds));
        }
        return values;
    }

    private double weight(int row) {
        return row >= out.from() && row < out.to() ? 0 : problem.weight[row];
    }
}
