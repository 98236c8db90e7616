package org.cacekit.diagnostics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.LinearIndex;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.solver.Solution.Status;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.VarianceMethod;
import org.cacekit.diagnostics.ReceiptModel.Coefficient;
import org.cacekit.engine.estimate.Inference;
import org.cacekit.engine.estimate.Target;
import org.cacekit.engine.model.Chance;
import org.jspecify.annotations.Nullable;

/** A model's coefficients on the user's scale. One that has no index of its covariates has none. */
final class Coefficients {
    private Coefficients() {}

    /** Returns those of each of several models of one fit. */
    static List<List<Coefficient>> of(List<Chance> models, Fit fit, VarianceMethod variance) {
        List<List<Target>> targets = models.stream()
                .map(model ->
                        model.index().map(index -> targets(model, index, fit)).orElse(List.of()))
                .toList();
        Map<String, Estimate> found = new HashMap<>();
        Inference.of(fit, variance, targets.stream().flatMap(List::stream).toList())
                .estimates()
                .forEach(estimate -> found.put(estimate.estimator(), estimate));
        return targets.stream()
                .map(own -> own.stream()
                        .map(target -> coefficient(target, found.get(target.id()), fit))
                        .toList())
                .toList();
    }

    private static Coefficient coefficient(Target target, @Nullable Estimate estimate, Fit fit) {
        if (estimate != null) {
            return new Coefficient(target.description(), estimate.estimate(), estimate.stdError(), estimate.pValue());
        }
        boolean determined = fit.obstacle(target.estimand()).isEmpty();
        return new Coefficient(
                target.description(),
                determined ? target.estimand().value(fit.solution().parameters()) : null,
                null,
                null);
    }

    /** Undoes the centring and scaling of the columns. */
    private static List<Target> targets(Chance model, LinearIndex index, Fit fit) {
        List<Target> targets = new ArrayList<>();
        Estimand intercept = Estimand.parameter(index.block(), index.first());
        for (int k = 1; k < model.regressors().size(); k++) {
            Regressor x = model.regressors().get(k);
            Estimand slope =
                    Estimand.parameter(index.block(), index.first() + k).times(Estimand.constant(1 / x.scale()));
            targets.add(new Target(model.name() + " " + k, x.label(), slope));
            if (fit.solution().statuses(index.block()).get(index.first() + k) != Status.DROPPED) {
                intercept = intercept.minus(slope.times(Estimand.constant(x.centre())));
            }
        }
        targets.add(0, new Target(model.name() + " 0", Regressor.INTERCEPT.label(), intercept));
        return targets;
    }
}
