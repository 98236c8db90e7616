package org.cacekit.estimators.internal.checks;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.LinearIndex;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Missing;
import org.cacekit.api.spec.Term;
import org.cacekit.api.trial.Check;
import org.cacekit.api.trial.Evidence;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.trial.Trial;
import org.cacekit.common.Names;

/**
 * Under {@code --missing indicator}, doubts the effects that use a receipt model if a tenth of the people lack a covariate
 * whose coefficient in it has p &lt; 0.01. Among those people nothing adjusts for that covariate.
 */
final class GapsMayBias implements Check {
    private static final double LEVEL = 0.01;
    private static final int TENTH = 10;

    @Override
    public String id() {
        return "gaps-may-bias";
    }

    @Override
    public String description() {
        return "a covariate that predicts receipt and that many people lack";
    }

    /** One coefficient of a covariate with many gaps. */
    private record Slope(ArmModel model, String covariate, Estimand estimand) {}

    @Override
    public List<Estimand> estimands(Trial trial, Map<String, Estimand> reported) {
        return slopes(trial, ArmModel.usedBy(reported.values(), trial))
                .map(Slope::estimand)
                .toList();
    }

    @Override
    public List<Warning> examine(Evidence evidence) {
        List<Slope> clear = slopes(evidence.trial(), ArmModel.behindEffects(evidence))
                .filter(slope -> evidence.estimate(slope.estimand())
                        .filter(found -> found.pValue() < LEVEL)
                        .isPresent())
                .toList();
        if (clear.isEmpty()) {
            return List.of();
        }
        return List.of(new Warning(
                id(),
                "Receipt depends on "
                        + Names.list(
                                clear.stream().map(Slope::covariate).distinct().toList())
                        + ", which a tenth or more of the people lack, so the weights cannot allow for it among them; use --missing impute.",
                ArmModel.effectsUsing(clear.stream().map(Slope::model).toList(), evidence)));
    }

    private static Stream<Slope> slopes(Trial trial, List<ArmModel> models) {
        return trial.sample().missing().stream()
                .filter(gaps -> trial.specification().missing() == Missing.INDICATOR
                        && TENTH * (gaps.treatmentMissing() + gaps.controlMissing())
                                >= gaps.treatmentPeople() + gaps.controlPeople())
                .flatMap(gaps -> models.stream().flatMap(model -> slopes(model, gaps.column())));
    }

    /** Returns the coefficients of the columns that are made from a covariate's values, and not from its gaps. */
    private static Stream<Slope> slopes(ArmModel model, String covariate) {
        List<String> terms = model.trial().specification().allTerms().stream()
                .filter(term -> term.variables().stream()
                        .anyMatch(variable -> variable.column().equals(covariate)))
                .map(Term::toString)
                .toList();
        return model.trial().receiptCovariates(model.treated()).stream()
                .filter(x -> terms.contains(x.term()) && !x.label().contains("(missing)"))
                .map(x -> new Slope(model, covariate, coefficient(model, x)));
    }

    /** Least squares of receipt on the same columns stands in for a model that has no coefficient for one. */
    private static Estimand coefficient(ArmModel model, Regressor x) {
        Trial trial = model.trial();
        LinearIndex index = model.e().indices().stream()
                .filter(own -> own.columns().contains(x.column()))
                .findFirst()
                .orElseGet(() -> trial.prediction(
                                "linear receipt",
                                model.arm(),
                                trial.receipt(),
                                trial.receiptCovariates(model.treated()))
                        .indices()
                        .get(0));
        return Estimand.parameter(index.block(), index.first() + index.columns().indexOf(x.column()));
    }
}
