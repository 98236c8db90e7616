package org.cacekit.engine.internal.variance;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import org.cacekit.api.linalg.Backend;
import org.cacekit.common.Indices;
import org.cacekit.common.Vectors;

/**
 * Measures lengths in the terms of one block's own Jacobian G, so that neither the units of its columns nor their
 * correlation matters. A step v in its parameters has length sqrt(v' G v), and a score s has length sqrt(s' G^-1 s).
 *
 * @param basis steps of length 1 at right angles, as the rows of W with W G W' = I
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Metric(double[][] jacobian, double[][] basis) implements Serializable {
    private static final double ROUNDING = 1e-6;

    /** Returns the metric of the parameters whose scale is not 0, unless G is not symmetric and positive definite. */
    static Optional<Metric> of(double[][] jacobian, double[] scale) {
        int[] kept = Indices.where(scale.length, k -> scale[k] > 0);
        double[][] basis = new double[kept.length][];
        double[][] images = new double[kept.length][];
        for (int k = 0; k < kept.length; k++) {
            double[] step = new double[scale.length];
            step[kept[k]] = 1;
            for (int earlier = 0; earlier < k; earlier++) {
                Vectors.add(step, -Vectors.dot(step, images[earlier]), basis[earlier]);
            }
            basis[k] = Vectors.scaled(step, 1 / Math.sqrt(Vectors.dot(step, Vectors.times(jacobian, step))));
            images[k] = Vectors.times(jacobian, basis[k]);
        }
        for (int k = 0; k < kept.length; k++) {
            double[] error = Vectors.times(basis, images[k]);
            error[k] -= 1;
            if (!(Vectors.largest(error) <= ROUNDING)) {
                return Optional.empty();
            }
        }
        return Optional.of(new Metric(jacobian, basis));
    }

    double lengthOfStep(double[] step) {
        return Math.sqrt(Vectors.dot(step, Vectors.times(jacobian, step)));
    }

    /** Returns the lengths of many scores, given by equation. */
    double[] lengthsOfScores(double[][] scores) {
        double[] squares = new double[scores[0].length];
        double[] along = new double[squares.length];
        for (double[] step : basis) {
            Arrays.fill(along, 0);
            Vectors.addCombination(along, scores, step);
            Vectors.addSquares(squares, 1, along);
        }
        return Vectors.roots(squares);
    }

    /** Returns the most by which a matrix lengthens a step of another block, in making it a score of this one. */
    double norm(double[][] matrix, Metric other, Backend backend) {
        double[][] measured = Arrays.stream(basis)
                .map(step -> Vectors.times(other.basis, Vectors.combination(matrix, step)))
                .toArray(double[][]::new);
        return basis.length == 0 || other.basis.length == 0 ? 0 : backend.singularValues(measured)[0];
    }
}
