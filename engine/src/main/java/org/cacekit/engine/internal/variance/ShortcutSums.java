package org.cacekit.engine.internal.variance;

import java.io.Serializable;
import java.util.List;
import org.cacekit.common.Indices;
import org.cacekit.common.Vectors;

/** The sums over units behind one estimand's {@link Shortcut}. Its methods take u, and the bounds on each |v_j|. */
final class ShortcutSums implements Serializable {
    private static final long serialVersionUID = 1L;

    /** A bound on Σ (v_j' psi_j)^2. */
    double errors;

    /** Σ d_j and Σ d_j^2, where d_j is the sum of (z_i' u)^2 over the unit's people. */
    double weights;

    double squaredWeights;

    /** For each block that reads the outcome, a bound on Σ |v_j|^2. */
    final double[] steps;

    /** The sum of (q_i' t_j)^2 over each unit and the rest of its group, with t_j from u; and a bound on that from v_j. */
    double weightsInGroup;

    double errorsInGroup;

    ShortcutSums(int blocks) {
        steps = new double[blocks];
    }

    /** Takes the lengths of the units' scores. */
    void addErrors(StackVector v, StackVector scores) {
        double[] error = new double[scores.of(0).length];
        for (int b : Indices.where(v.blocks(), v::has)) {
            Vectors.addProducts(error, v.of(b), scores.of(b));
        }
        errors += Vectors.dot(error, error);
    }

    void addWeights(double[] d, StackVector v, int[] readers) {
        weights += Vectors.sum(d);
        squaredWeights += Vectors.dot(d, d);
        for (int b : readers) {
            steps[b] += Vectors.dot(v.of(b), v.of(b));
        }
    }

    void addGroups(AbsorbedTerms absorbed, StackVector u, StackVector v, UnitBounds bounds) {
        List<double[]> t = absorbed.effects.stream()
                .map(effect -> Vectors.combination(effect.shifts(), u.of(effect.block())))
                .toList();
        double[] error = new double[t.isEmpty() ? 0 : t.get(0).length];
        for (int r = 0; r < t.size(); r++) {
            for (int s = 0; s < t.size(); s++) {
                weightsInGroup += Vectors.dot(Vectors.product(t.get(r), t.get(s)), absorbed.productsOutside(r, s));
            }
            AbsorbedTerms.Effect effect = absorbed.effects.get(r);
            double[] shift = Vectors.product(bounds.lengths(effect.block(), effect.shifts()), v.of(effect.block()));
            Vectors.addProducts(error, shift, Vectors.roots(Vectors.absolute(absorbed.productsOutside(r, r))));
        }
        errorsInGroup += Vectors.dot(error, error);
    }

    void merge(ShortcutSums later) {
        errors += later.errors;
        weights += later.weights;
        squaredWeights += later.squaredWeights;
        Vectors.add(steps, 1, later.steps);
        weightsInGroup += later.weightsInGroup;
        errorsInGroup += later.errorsInGroup;
    }
}
