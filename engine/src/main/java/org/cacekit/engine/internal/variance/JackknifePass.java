package org.cacekit.engine.internal.variance;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.result.Warning;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.Influence;
import org.cacekit.common.Vectors;
import org.jspecify.annotations.Nullable;

/** Leaves out every unit, and sums the jackknife's squares and, if an outcome is given, what the adjustment needs. */
final class JackknifePass implements Fold<Evaluation, JackknifePass.Sums> {
    private static final long serialVersionUID = 1L;

    private static final Warning UNIDENTIFIED = new Warning(
            "jackknife-unidentified",
            "the estimate depends on a coefficient that a single unit determines, so the jackknife"
                    + " may understate its error. Merge rare levels or use fewer covariates.");

    private final StackJacobian stack;
    private final Contrasts contrasts;
    private final @Nullable String outcome;

    /** The values of further estimands, which are wanted only for their products with the others. */
    private final Influence further;

    private final int count;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Sums(double[][] values, List<NullCovariance> covariances, SlopeProducts products, BitSet unidentified)
            implements Serializable {}

    private JackknifePass(Fit fit, List<Estimand> estimands, List<Estimand> firstOrder, Optional<String> outcome) {
        stack = new StackJacobian(fit, estimands);
        contrasts = new Contrasts(stack, fit, outcome);
        this.outcome = outcome.orElse(null);
        further = new JackknifeInfluence(fit, firstOrder, estimand -> true);
        count = estimands.size() + firstOrder.size();
    }

    /** Also takes estimands whose first-order values are to join the products. */
    static PassResult run(Fit fit, List<Estimand> estimands, List<Estimand> firstOrder, Optional<String> outcome) {
        if (estimands.isEmpty()) {
            return PassResult.NONE;
        }
        JackknifePass pass = new JackknifePass(fit, estimands, firstOrder, outcome);
        Sums sums = fit.fold(pass);
        List<Optional<BellMcCaffrey>> adjustments = new ArrayList<>();
        for (Contrasts.Contrast contrast : pass.contrasts.all()) {
            adjustments.add(sums.covariances
                    .get(adjustments.size())
                    .adjustment(
                            sums.products.of(contrast.readers()),
                            contrast.direction().joined(contrast.readers())));
        }
        Map<Estimand, Squares> found = new HashMap<>();
        for (int e = 0; e < estimands.size(); e++) {
            found.put(
                    estimands.get(e),
                    new Squares(
                            sums.values[e][e],
                            pass.contrasts.of(e) < 0 ? Optional.empty() : adjustments.get(pass.contrasts.of(e)),
                            sums.unidentified.get(e) ? List.of(UNIDENTIFIED) : List.of(),
                            false));
        }
        return new PassResult(
                found, Stream.concat(estimands.stream(), firstOrder.stream()).toList(), sums.values);
    }

    @Override
    public Sums empty() {
        List<Contrasts.Contrast> all = contrasts.all();
        return new Sums(
                new double[count][count],
                all.stream()
                        .map(contrast -> new NullCovariance(contrast.size()))
                        .toList(),
                new SlopeProducts(
                        stack, all.stream().map(Contrasts.Contrast::readers).toList()),
                new BitSet());
    }

    @Override
    public void add(Sums sums, Evaluation at) {
        Omissions omissions = new Omissions(stack, at);
        OutcomeSlopes slopes = new OutcomeSlopes(stack, at, Optional.ofNullable(outcome));
        List<UnitTerms> terms = contrasts.all().stream()
                .map(contrast -> new UnitTerms(contrast, at.batch(), slopes, omissions))
                .toList();
        int units = at.batch().clusters();
        double[][] values = Vectors.zeros(count, units);
        System.arraycopy(further.values(at), 0, values, stack.gradients.size(), count - stack.gradients.size());
        for (int j = 0; j < units; j++) {
            Omissions.Omission omission = omissions.without(j);
            Vectors.setAcross(values, j, omission.values());
            sums.unidentified.or(omission.unidentified());
            for (UnitTerms own : terms) {
                own.add(j, omission);
            }
        }
        for (int c = 0; c < terms.size(); c++) {
            sums.covariances.get(c).add(terms.get(c), at);
        }
        sums.products.add(slopes, at);
        at.backend().addCrossProduct(values, values, Vectors.filled(units, 1), 0, units, sums.values);
    }

    @Override
    public void merge(Sums sums, Sums later) {
        Vectors.add(sums.values, 1, later.values);
        sums.unidentified.or(later.unidentified);
        for (int c = 0; c < sums.covariances.size(); c++) {
            sums.covariances.get(c).merge(later.covariances.get(c));
        }
        sums.products.merge(later.products);
    }
}
