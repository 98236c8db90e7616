package org.cacekit.engine.internal.variance;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.equations.RowSlopes;
import org.cacekit.api.result.Warning;
import org.cacekit.common.Vectors;

/** Sums the jackknife's squares, and for each contrast given what its adjustment needs. */
record JackknifePass(StackJacobian stack, Contrasts contrasts) implements Fold<Evaluation, JackknifePass.Sums> {
    static final class Sums implements Serializable {
        private static final long serialVersionUID = 1L;

        final double[] squares;
        final List<NullCovariance> covariances;
        final SlopeProducts products;
        private final BitSet unidentified = new BitSet();

        private Sums(int estimands, Contrasts contrasts) {
            squares = new double[estimands];
            covariances = contrasts.all().stream()
                    .map(contrast -> new NullCovariance(contrast.size()))
                    .toList();
            products = new SlopeProducts(contrasts);
        }

        List<Warning> warnings(int estimand) {
            return unidentified.get(estimand)
                    ? List.of(new Warning(
                            "jackknife-unidentified",
                            "the estimate depends on a coefficient that a single unit determines, so the jackknife"
                                    + " may understate its error. Merge rare levels or use fewer covariates."))
                    : List.of();
        }
    }

    @Override
    public Sums empty() {
        return new Sums(stack.gradients.length, contrasts);
    }

    @Override
    public void add(Sums sums, Evaluation at) {
        Omissions omissions = new Omissions(stack, at);
        Map<Integer, RowSlopes> slopes = contrasts.slopes(at);
        List<UnitTerms> terms = contrasts.all().stream()
                .map(contrast -> new UnitTerms(contrast, at, slopes, omissions))
                .toList();
        for (int j = 0; j < at.batch().clusters(); j++) {
            Omissions.Omission omission = omissions.without(j);
            Vectors.addSquares(sums.squares, 1, omission.values());
            sums.unidentified.or(omission.unidentified());
            for (UnitTerms own : terms) {
                own.add(j, omission);
            }
        }
        for (int c = 0; c < terms.size(); c++) {
            sums.covariances.get(c).add(terms.get(c), at);
        }
        sums.products.add(slopes, at);
    }

    @Override
    public void merge(Sums sums, Sums later) {
        Vectors.add(sums.squares, 1, later.squares);
        sums.unidentified.or(later.unidentified);
        for (int c = 0; c < sums.covariances.size(); c++) {
            sums.covariances.get(c).merge(later.covariances.get(c));
        }
        sums.products.merge(later.products);
    }
}
