package org.cacekit.diagnostics.selection;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.cacekit.common.Indices;
import org.cacekit.common.Vectors;
import org.cacekit.diagnostics.selection.Problem.HeldOut;

/**
 * Least squares from cross-products alone. A fold's are the whole sample's less those of its held-out rows, and a
 * column's are found only once it comes near the model.
 */
final class SquaredLoss implements Loss {
    private static final int RESPONSE = -1;

    private final Problem problem;
    private final HeldOut out;
    private final double share;
    private final Map<Integer, double[]> whole;
    private final Map<Integer, double[]> own = new HashMap<>();

    private SquaredLoss(Problem problem, HeldOut out, Map<Integer, double[]> whole) {
        this.problem = problem;
        this.out = out;
        this.whole = whole;
        share = problem.share(out);
    }

    /** Returns a source of losses that share the whole sample's cross-products. */
    static Function<HeldOut, Loss> sharing(Problem problem) {
        Map<Integer, double[]> whole = new ConcurrentHashMap<>();
        return out -> new SquaredLoss(problem, out, whole);
    }

    @Override
    public Point at(double[] coefficients) {
        double[] response = products(RESPONSE);
        double[] descent = response.clone();
        for (int j = 0; j < coefficients.length; j++) {
            if (coefficients[j] != 0) {
                Vectors.add(descent, -coefficients[j], products(j));
            }
        }
        double squares = response[coefficients.length]
                - Vectors.dot(coefficients, response)
                - Vectors.dot(coefficients, descent);
        return new Point(squares / 2, j -> descent[j]);
    }

    @Override
    public double[][] curvature(int[] columns) {
        return Arrays.stream(columns)
                .mapToObj(j -> Indices.pick(products(j), columns))
                .toArray(double[][]::new);
    }

    @Override
    public void renewCurvature(double[] coefficients) {
        // It is the same everywhere.
    }

    /** Returns a column's mean product with every column, and last with the response. */
    private double[] products(int column) {
        return own.computeIfAbsent(column, j -> {
            double[] total = whole.computeIfAbsent(j, key -> sums(key, new HeldOut(0, problem.y.length)));
            double[] held = sums(j, out);
            double[] means = new double[total.length];
            Arrays.setAll(means, k -> (total[k] - held[k]) / share);
            return means;
        });
    }

    private double[] sums(int column, HeldOut rows) {
        double[] weighted = problem.weighted(column == RESPONSE ? problem.y : problem.x[column], rows);
        double[] sums = new double[problem.x.length + 1];
        Arrays.setAll(
                sums,
                k -> Vectors.dot(weighted, k < problem.x.length ? problem.x[k] : problem.y, rows.from(), rows.to()));
        return sums;
    }
}
