package org.cacekit.diagnostics;

import java.util.ArrayList;
import java.util.List;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.variance.Fit;
import org.cacekit.diagnostics.GroupMeans.Pair;
import org.cacekit.engine.Run;
import org.cacekit.engine.model.Chance;

/** Describes one arm's response model, and the balance that its weights give. */
final class ResponseFit {
    private ResponseFit() {}

    static ResponseModel of(Side side, Chance model, Fit fit, List<Covariate> covariates, Run run) {
        Quantity everyone = model.weight();
        Quantity respondents = everyone.times(model.happened());
        Quantity weighted = side.own().times(side.trial().designWeight());
        GroupMeans means = new GroupMeans(
                fit,
                Quantity.ONE,
                List.of(everyone, respondents, weighted),
                covariates.stream().map(Covariate::column).toList());
        List<ResponseModel.Gap> balance = new ArrayList<>();
        for (Covariate covariate : covariates) {
            Regressor x = covariate.column();
            balance.add(new ResponseModel.Gap(
                    x.label(),
                    covariate.isAmong(side.study().specification().responseCovariates()),
                    means.mean(everyone, x),
                    means.mean(respondents, x),
                    means.mean(weighted, x),
                    means.standardized(new Pair(everyone, respondents), x),
                    means.standardized(new Pair(everyone, weighted), x)));
        }
        Extent extent = Extent.of(fit, everyone, model.probability());
        Histogram chances = new Histogram(fit, everyone, model, extent, extent);
        return new ResponseModel(
                side.condition(),
                chances.total(Histogram.RECIPIENTS) / chances.total(Histogram.WEIGHT),
                Coefficients.of(List.of(model), fit, run.diagnosticMethod(fit.units()))
                        .get(0),
                chances.auc(),
                chances.spread(),
                balance);
    }
}
