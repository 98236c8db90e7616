package org.cacekit.engine.internal.impute;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.random.RandomGenerator;
import org.cacekit.common.Indices;
import org.cacekit.common.Vectors;

/**
 * The posterior of a linear regression whose slopes have the prior N(0, sigma^2). With A = X'X + I, but for the intercept,
 *
 * <pre>
 * b = A^-1 X'y        sigma^2 = (y'y - b'X'y) / chi^2(n - 1)        beta ~ N(b, sigma^2 A^-1)
 * </pre>
 *
 * On standardized columns that ridge weighs as much as one person. No backend takes part, so all give the same draws.
 */
final class RidgePosterior {
    /** The posterior's mean b, and one draw of beta. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Draw(double[] fitted, double[] drawn) {}

    private final double[][] x;
    private final CholeskyDecomposition a;

    /**
     * Takes the columns of X, the intercept's first, and brings A up to date.
     *
     * @param products A as it was before some columns changed
     */
    RidgePosterior(double[][] x, double[][] products, int[] changed) {
        this.x = x;
        for (int k : changed) {
            int[] others = Indices.where(x.length, l -> l <= k || Arrays.binarySearch(changed, l) < 0);
            double[] dots = Vectors.dots(x, others, x[k], 0, x[k].length);
            for (int l : others) {
                products[k][l] = dots[l] + (l == k && k > 0 ? 1 : 0);
                products[l][k] = products[k][l];
            }
        }
        a = new CholeskyDecomposition(new Array2DRowRealMatrix(products, false));
    }

    Draw draw(double[] y, RandomGenerator random) {
        double[] xy = Vectors.times(x, y);
        double[] b = solve(xy);
        double squares = Math.max(0, Vectors.dot(y, y) - Vectors.dot(b, xy));
        double sigma = Math.sqrt(squares / new ChiSquaredDistribution(random, Math.max(1, y.length - 1)).sample());
        double[] normal =
                DoubleStream.generate(random::nextGaussian).limit(b.length).toArray();
        double[] beta = b.clone();
        // With A = L L', A^-1 L z has the covariance A^-1.
        Vectors.add(beta, sigma, solve(a.getL().operate(normal)));
        return new Draw(b, beta);
    }

    private double[] solve(double[] right) {
        return a.getSolver().solve(new ArrayRealVector(right, false)).toArray();
    }
}
