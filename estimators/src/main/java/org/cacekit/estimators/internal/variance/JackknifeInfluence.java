package org.cacekit.estimators.internal.variance;

import java.util.List;
import org.cacekit.api.equations.Contributions;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Parameters;
import org.cacekit.api.support.Vectors;
import org.cacekit.api.variance.Fit;
import org.cacekit.estimators.internal.solve.Inverse;

/** L' (G - G_j)^-1 psi_j. One solve per unit serves all estimands, since each block depends only on earlier ones. */
final class JackknifeInfluence implements Influence {
    private static final long serialVersionUID = 1L;
    private static final double NEGLIGIBLE = 1e-7;

    private final StackJacobian full;
    private final double[][][] gradients;

    JackknifeInfluence(Fit fit, List<Estimand> estimands) {
        full = new StackJacobian(fit);
        gradients = estimands.stream()
                .map(estimand -> full.layOut(estimand.gradient(fit.solution().parameters())))
                .toArray(double[][][]::new);
    }

    @Override
    public double[][] values(Evaluation batch, double[] unidentified) {
        List<Contributions> parts =
                full.blocks.stream().map(block -> block.over(batch)).toList();
        List<double[][]> scores = parts.stream().map(Contributions::scores).toList();
        double[][] values = new double[gradients.length][batch.batch().clusters()];
        for (int j = 0; j < batch.batch().clusters(); j++) {
            StackJacobian rest = full.without(parts, j);
            List<Inverse> inverses = rest.factor(batch.backend());
            double[][] step = new double[parts.size()][];
            for (int b = 0; b < step.length; b++) {
                step[b] = new double[scores.get(b).length];
                for (int k = 0; k < step[b].length; k++) {
                    step[b][k] = scores.get(b)[k][j];
                }
            }
            rest.solve(inverses, step, 0);
            for (int e = 0; e < gradients.length; e++) {
                values[e][j] = dot(gradients[e], step);
            }
            countUnidentified(rest, inverses, unidentified);
        }
        return values;
    }

    /** Counts the estimands that move along a direction which the other units leave open. */
    private void countUnidentified(StackJacobian rest, List<Inverse> inverses, double[] counts) {
        for (int b = 0; b < inverses.size(); b++) {
            for (int k = 0; k < full.blocks.get(b).parameters().size(); k++) {
                if (full.scale(b, k) > 0 && !inverses.get(b).identifies(k)) {
                    double[][] direction = full.layOut(Parameters.empty());
                    direction[b] = inverses.get(b).nullDirection(k);
                    rest.solve(inverses, direction, b + 1);
                    for (int e = 0; e < gradients.length; e++) {
                        counts[e] += moves(gradients[e], direction, b) ? 1 : 0;
                    }
                }
            }
        }
    }

    private static boolean moves(double[][] gradient, double[][] direction, int open) {
        double size = 0;
        for (int b = 0; b < gradient.length; b++) {
            size += Vectors.largest(gradient[b])
                    * Math.max(Vectors.largest(direction[b]), Vectors.largest(direction[open]));
        }
        return Math.abs(dot(gradient, direction)) > NEGLIGIBLE * size;
    }

    private static double dot(double[][] a, double[][] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += Vectors.dot(a[i], b[i]);
        }
        return sum;
    }
}
