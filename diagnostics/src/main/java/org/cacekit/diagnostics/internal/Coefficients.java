package org.cacekit.diagnostics.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.solver.Solution.Status;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.VarianceMethod;
import org.cacekit.diagnostics.ReceiptModel.Coefficient;
import org.cacekit.estimators.blocks.Regression;
import org.cacekit.estimators.internal.engine.Inference;
import org.cacekit.estimators.internal.engine.Target;
import org.jspecify.annotations.Nullable;

/** A logit's coefficients on the user's scale. */
final class Coefficients {
    private Coefficients() {}

    /** Returns those of each of several logits of one fit. */
    static List<List<Coefficient>> of(List<Regression> logits, Fit fit, VarianceMethod variance) {
        List<List<Target>> targets =
                logits.stream().map(logit -> targets(logit, fit)).toList();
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
    private static List<Target> targets(Regression logit, Fit fit) {
        List<Target> targets = new ArrayList<>();
        Estimand intercept = logit.coefficient(0);
        for (int k = 1; k < logit.regressors().size(); k++) {
            Regressor x = logit.regressors().get(k);
            Estimand slope = logit.coefficient(k).times(Estimand.constant(1 / x.scale()));
            targets.add(new Target(logit.name() + " " + k, x.label(), slope));
            if (fit.solution().statuses(logit).get(k) != Status.DROPPED) {
                intercept = intercept.minus(slope.times(Estimand.constant(x.centre())));
            }
        }
        targets.add(0, new Target(logit.name() + " 0", Regressor.INTERCEPT.label(), intercept));
        return targets;
    }
}
