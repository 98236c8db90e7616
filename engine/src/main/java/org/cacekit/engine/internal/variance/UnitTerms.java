package org.cacekit.engine.internal.variance;

import org.cacekit.api.equations.Batch;
import org.cacekit.common.Vectors;

/**
 * The terms of C that belong to one batch's units, for one contrast. Unit j's jackknife value weighs person i's outcome
 * by e_ij - z_i' v_j, where
 *
 * <pre>
 *   u_j = (G - G_j)^-T L      v_j = G^-T G_j' u_j      e_ij = z_i' u_j within the unit, and 0 outside
 *   b_j = Σ z_i e_ij          D_jl = Σ e_ij e_il       C = D - B V' - V B' + V S V'
 * </pre>
 *
 * D is diagonal but for what {@link AbsorbedTerms} adds, which is nothing unless block effects are absorbed. The
 * derivation is in docs/variance.md.
 */
final class UnitTerms {
    /** The columns of B and of V, each with an entry per unit. */
    final double[][] b;

    final double[][] v;

    private final Contrasts.Contrast contrast;
    private final Batch batch;
    private final OutcomeSlopes z;
    private final Factored whole;
    private final AbsorbedTerms absorbed;

    /** For each unit, the sum of its own people's squared weights. */
    private final double[] squares;

    UnitTerms(Contrasts.Contrast contrast, Batch batch, OutcomeSlopes z, Omissions omissions) {
        this.contrast = contrast;
        this.batch = batch;
        this.z = z;
        whole = omissions.whole;
        absorbed = new AbsorbedTerms(contrast.readers(), batch, z, omissions);
        b = Vectors.zeros(contrast.size(), batch.clusters());
        v = Vectors.zeros(contrast.size(), batch.clusters());
        squares = new double[batch.clusters()];
    }

    void add(int j, Omissions.Omission omission) {
        int[] readers = contrast.readers();
        StackVector u = omission.rest().solveTransposed(contrast.gradient());
        double[] e = z.times(readers, u, batch.start(j), batch.start(j + 1));
        absorbed.takeOut(j, u, e);
        squares[j] = Vectors.dot(e, e);
        double[] bj = z.weightedSum(readers, e, batch.start(j));
        absorbed.addToB(j, bj);
        // G_j' u_j is G' u_j less (G - G_j)' u_j, and the latter is L as long as u_j solves its equations.
        StackVector less = omission.unidentified().isEmpty()
                ? contrast.direction()
                : whole.solveTransposed(omission.rest().timesTransposed(u));
        double[] vj = u.joined(readers);
        Vectors.add(vj, -1, less.joined(readers));
        Vectors.setAcross(b, j, bj);
        Vectors.setAcross(v, j, vj);
    }

    /** Returns the diagonal of D. */
    double[] diagonal() {
        double[] diagonal = absorbed.diagonal();
        Vectors.add(diagonal, 1, squares);
        return diagonal;
    }

    /** Returns D times a vector with an entry per unit. */
    double[] timesD(double[] x) {
        double[] product = Vectors.product(squares, x);
        absorbed.addProduct(x, product);
        return product;
    }

    /** Returns trace(D^2). */
    double traceOfSquare() {
        return Vectors.dot(squares, squares) + 2 * Vectors.dot(squares, absorbed.diagonal()) + absorbed.traceOfSquare();
    }
}
