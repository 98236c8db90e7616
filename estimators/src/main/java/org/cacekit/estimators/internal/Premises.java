package org.cacekit.estimators.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.result.Warning;
import org.cacekit.api.variance.Fit;
import org.cacekit.common.Names;
import org.cacekit.common.Vectors;
import org.cacekit.engine.model.ModelledTrial;

/** Tells the user what a fit assumes beyond the paper, and where the data speak against it. */
final class Premises {
    private Premises() {}

    static List<Warning> of(ModelledTrial trial, Fit fit, double delta1, double delta0) {
        List<Warning> warnings = new ArrayList<>();
        if (delta1 != 0 || delta0 != 0) {
            warnings.add(new Warning(
                    "sensitivity",
                    "cace-t, cace-tc, always-takers and the strata effects assume delta1 = " + Names.number(delta1)
                            + " and delta0 = " + Names.number(delta0)
                            + ". The other built-in estimators ignore these."));
        }
        if (Double.isInfinite(trial.specification().receiptOddsRatio())) {
            monotonicity(trial, fit).ifPresent(warnings::add);
        }
        return warnings;
    }

    private static Optional<Warning> monotonicity(ModelledTrial trial, Fit fit) {
        Quantity reversed;
        try {
            reversed = trial.designWeight().times(LinkedReceipt.of(trial).reversed());
        } catch (RuntimeException toldByTheEstimators) {
            return Optional.empty();
        }
        if (!Stacks.behind(reversed).stream()
                .allMatch(block ->
                        fit.blocks().contains(block) && fit.defect(block).isEmpty())) {
            return Optional.empty();
        }
        double[] totals = fit.fold(new Totals(List.of(reversed, trial.designWeight())));
        return Optional.of(new Warning(
                "monotonicity",
                totals[0] == 0
                        ? "Monotonicity is assumed. The fits agree: nobody has a higher chance of receipt as a control than if treated."
                        : String.format(
                                Locale.ROOT,
                                "Monotonicity is assumed, but %.3g%% of people have a higher fitted chance of receipt as controls than if treated, and for them it cannot hold. Compare a finite --receipt-odds-ratio.",
                                100 * totals[0] / totals[1])));
    }

    private record Totals(List<Quantity> quantities) implements Fold<Evaluation, double[]> {
        @Override
        public double[] empty() {
            return new double[quantities.size()];
        }

        @Override
        public void add(double[] totals, Evaluation at) {
            Arrays.setAll(totals, k -> totals[k] + Vectors.sum(at.value(quantities.get(k))));
        }

        @Override
        public void merge(double[] totals, double[] later) {
            Vectors.add(totals, 1, later);
        }
    }
}
