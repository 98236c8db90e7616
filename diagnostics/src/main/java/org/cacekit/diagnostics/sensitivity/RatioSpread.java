package org.cacekit.diagnostics.sensitivity;

import java.util.ArrayList;
import java.util.List;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.Uncertainty;
import org.cacekit.api.variance.Uncertainty.StandardError;
import org.cacekit.api.variance.VarianceMethod;
import org.cacekit.common.Vectors;

/**
 * The standard error of log(N / D), where N and D are linear in the deltas. A unit's influence is that on N - R D, over N.
 *
 * <p>A method may scale the sum of squares and choose its degrees of freedom by the contrast N - R D, which changes as the
 * ratio R moves. Both are smooth in t = (R - c) / (R + c), so they are found at Chebyshev's points of t and interpolated.
 */
final class RatioSpread implements Response.Spread {
    private static final int NODES = 21;

    private final Response.Quotient ratio;
    private final double[][] products;

    /** The ratio at which N and R D vary alike. */
    private final double c;

    private final double[] factors = new double[NODES];
    private final double[] inverseDfs = new double[NODES];

    /** Takes the cross-products of the influences on the origin and the two slopes of N, and then of D. */
    RatioSpread(Response.Quotient ratio, double[][] products, Estimand n, Estimand d, Fit fit, VarianceMethod method) {
        this.ratio = ratio;
        this.products = products;
        double origin = ratio.at(0, 0);
        double alike = size(1, 0, 0, 0) / size(0, 1, 0, 0);
        c = alike > origin / 100 && alike < origin * 100 ? alike : origin;
        List<Estimand> contrasts = new ArrayList<>();
        for (int k = 0; k < NODES; k++) {
            double ofN = 1 - Math.cos(angle(k));
            double ofD = -c * (1 + Math.cos(angle(k)));
            contrasts.add(n.times(Estimand.constant(ofN)).plus(d.times(Estimand.constant(ofD))));
            factors[k] = 1 / size(ofN, ofD, 0, 0);
        }
        List<Uncertainty> found = method.assess(fit, contrasts);
        for (int k = 0; k < NODES; k++) {
            StandardError error = Probes.standardError(found.get(k), method);
            factors[k] *= error.stdError();
            inverseDfs[k] = 1 / error.exactDf();
        }
    }

    /** Makes the spread pass through the analysis's own, which a method with a shortcut may have reached another way. */
    RatioSpread through(double stdError, double df) {
        StandardError own = at(0, 0);
        for (int k = 0; k < NODES; k++) {
            factors[k] *= stdError / own.stdError();
            inverseDfs[k] *= own.exactDf() / df;
        }
        return this;
    }

    @Override
    public StandardError at(double delta1, double delta0) {
        double r = ratio.at(delta1, delta0);
        double[] weights = new double[NODES];
        for (int k = 0; k < NODES; k++) {
            // The barycentric formula. At a node, that node's weight swamps the rest.
            double gap = (r - c) / (r + c) - Math.cos(angle(k));
            weights[k] = (k % 2 == 0 ? 1 : -1) * Math.sin(angle(k)) / (gap == 0 ? 1e-100 : gap);
        }
        double total = Vectors.sum(weights);
        return StandardError.of(
                Vectors.dot(weights, factors)
                        / total
                        * size(1, -r, delta1, delta0)
                        / ratio.numerator().at(delta1, delta0),
                1 / Math.min(1, Math.max(1e-12, Vectors.dot(weights, inverseDfs) / total)),
                List.of());
    }

    private static double angle(int node) {
        return Math.PI * (node + 0.5) / NODES;
    }

    /** Returns the root of the sum of squared influences on a combination of N and D. */
    private double size(double ofN, double ofD, double delta1, double delta0) {
        double[] l = {ofN, ofN * delta1, ofN * delta0, ofD, ofD * delta1, ofD * delta0};
        return Math.sqrt(Math.max(0, Vectors.dot(l, Vectors.times(products, l))));
    }
}
