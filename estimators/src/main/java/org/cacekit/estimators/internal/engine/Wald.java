package org.cacekit.estimators.internal.engine;

import java.util.Optional;
import org.apache.commons.math3.special.Beta;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.support.Vectors;
import org.cacekit.estimators.internal.solve.Inverse;

/** An F test that several estimates are all zero. */
public record Wald(double statistic, long denominatorDf, double pValue) {
    /** Returns the test, unless the covariance is singular or its degrees of freedom are too few. */
    public static Optional<Wald> test(double[] estimates, double[][] covariance, long df, Backend backend) {
        int q = estimates.length;
        Inverse inverse = Inverse.of(backend, covariance, Inverse.scaleOf(covariance));
        // With few units the statistic behaves like Hotelling's, which loses a degree of freedom per extra contrast.
        long denominatorDf = df - q + 1;
        if (inverse.rank() < q || denominatorDf < 1) {
            return Optional.empty();
        }
        double f = Vectors.dot(estimates, inverse.solve(estimates)) / q * denominatorDf / df;
        double p = Beta.regularizedBeta(denominatorDf / (denominatorDf + q * f), denominatorDf / 2.0, q / 2.0);
        return Optional.of(new Wald(f, denominatorDf, p));
    }
}
