package org.cacekit.engine.estimate;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.special.Beta;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.variance.Uncertainty;
import org.cacekit.common.Vectors;
import org.cacekit.engine.internal.solve.Inverse;

/** An F test that several estimates are all zero. */
public record Wald(double statistic, double denominatorDf, double pValue) {
    /** Returns the test, unless the covariance is singular or its degrees of freedom are too few. */
    public static Optional<Wald> test(double[] estimates, double[][] covariance, double df, Backend backend) {
        int q = estimates.length;
        Inverse inverse = Inverse.of(backend, covariance, Vectors.scaleOf(covariance));
        // With few units the statistic behaves like Hotelling's, which loses a degree of freedom per extra contrast.
        double denominatorDf = df - q + 1;
        if (inverse.rank() < q || denominatorDf < 1) {
            return Optional.empty();
        }
        double f = Vectors.dot(estimates, inverse.solve(estimates)) / q * denominatorDf / df;
        double p = Beta.regularizedBeta(denominatorDf / (denominatorDf + q * f), denominatorDf / 2.0, q / 2.0);
        return Optional.of(new Wald(f, denominatorDf, p));
    }

    /** Returns the floor of the degrees of freedom, which rounding does not lower. */
    public long wholeDf() {
        return Uncertainty.StandardError.of(1, denominatorDf, List.of()).df();
    }
}
