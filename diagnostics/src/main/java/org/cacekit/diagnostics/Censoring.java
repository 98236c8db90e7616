package org.cacekit.diagnostics;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.ColumnMaker;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.api.variance.Fit;
import org.cacekit.common.Vectors;
import org.cacekit.diagnostics.ReceiptModel.Coefficient;
import org.cacekit.engine.Run;
import org.cacekit.engine.model.Chance;
import org.cacekit.engine.model.Study;
import org.cacekit.estimators.blocks.Regression;
import org.cacekit.estimators.support.RiskTable;

/**
 * Tests whether the covariates predict censoring within the cells of arm and receipt, which pseudo-values assume they do not.
 * A person's residual is 1 if they are censored before the horizon, less their cell's cumulative hazard of censoring while they
 * were followed. Its product with a covariate sums to the score of a Cox model of censoring, and its slopes are tested.
 */
final class Censoring {
    private Censoring() {}

    /** Returns the slopes, or none if nobody is censored or there are no covariates. */
    static List<Coefficient> of(Study study, Run run) {
        List<Regressor> covariates = Stream.of(
                        study.columns().covariates(),
                        study.columns().receipt(true),
                        study.columns().receipt(false))
                .flatMap(List::stream)
                .distinct()
                .toList();
        if (covariates.isEmpty()
                || Stream.of(study.sample().treatment(), study.sample().control())
                        .allMatch(arm -> Objects.requireNonNullElse(arm.censored(), 0L) == 0)) {
            return List.of();
        }
        Specification spec = study.specification();
        Losses losses = new Losses(
                TrialColumns.furtherOutcome(spec.event().orElseThrow()),
                spec.horizon().orElseThrow());
        List<Regressor> added = study.addColumns(
                List.of("censoring", "treated and served"), residuals(losses, losses.run(study.data()::fold)));
        List<Regressor> cells = List.of(
                Regressor.INTERCEPT,
                Regressor.asIs(TrialColumns.TREATED, "treated"),
                Regressor.asIs(TrialColumns.RECEIPT, "served"),
                added.get(1));
        Quantity residual = Quantity.column(added.get(0).column());
        Regression fitted = Regression.leastSquares(
                "censoring",
                Stream.concat(cells.stream(), covariates.stream()).toList(),
                Quantity.column(TrialColumns.WEIGHT).times(Quantity.column(TrialColumns.RESPONDS)),
                residual);
        Fit fit = study.trial().solve(List.of(fitted));
        Chance model =
                new Chance(fitted.name(), "censoring", fitted.regressors(), fitted.weight(), residual, fitted.fitted());
        return Coefficients.of(List.of(model), fit, run.diagnosticMethod(fit.units())).get(0).stream()
                .skip(cells.size())
                .toList();
    }

    private static ColumnMaker residuals(Losses losses, RiskTable[] tables) {
        double[][] cumulative = new double[tables.length][];
        for (int cell = 0; cell < tables.length; cell++) {
            double[] hazards = tables[cell].hazards();
            cumulative[cell] = new double[hazards.length + 1];
            for (int k = 0; k < hazards.length; k++) {
                cumulative[cell][k + 1] = cumulative[cell][k] + hazards[k];
            }
        }
        return batch -> {
            double[] cells = RiskTable.cells(batch);
            double[] time = losses.times(batch);
            double[] residuals = losses.censored(batch);
            Arrays.setAll(
                    residuals, i -> residuals[i] - cumulative[(int) cells[i]][tables[(int) cells[i]].upTo(time[i])]);
            return new double[][] {
                residuals, Vectors.product(batch.column(TrialColumns.TREATED), batch.column(TrialColumns.RECEIPT))
            };
        };
    }

    /** Tabulates each cell with censoring as its event. */
    private record Losses(String event, double horizon) implements RiskTable.ByCell<Batch> {
        /** At a tie events come first, so someone who has one is not at risk of being censored then. */
        double[] times(Batch batch) {
            double[] time = batch.column(TrialColumns.RECORDED_OUTCOME).clone();
            double[] events = batch.column(event);
            Arrays.setAll(time, i -> Math.min(horizon, events[i] == 1 ? Math.nextDown(time[i]) : time[i]));
            return time;
        }

        double[] censored(Batch batch) {
            double[] time = batch.column(TrialColumns.RECORDED_OUTCOME);
            double[] censored = batch.column(event).clone();
            Arrays.setAll(censored, i -> time[i] < horizon ? 1 - censored[i] : 0);
            return censored;
        }

        @Override
        public RiskTable[] of(Batch batch) {
            return RiskTable.byCell(
                    batch,
                    times(batch),
                    censored(batch),
                    Vectors.product(batch.column(TrialColumns.WEIGHT), batch.column(TrialColumns.RESPONDS)));
        }
    }
}
