package org.cacekit.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.result.Role;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.api.variance.Fit;
import org.cacekit.common.Vectors;
import org.cacekit.engine.model.ModelledTrial;
import org.cacekit.estimators.support.RiskTable;

/** Makes the {@link SurvivalCurve}s of the main effects that are weighted gaps. */
final class SurvivalCurves {
    /** Finer than a plot shows, and divisible into the usual ticks. */
    private static final int STEPS = 240;

    private SurvivalCurves() {}

    /** Takes a fit that holds the models on which the effects' weights depend. */
    static List<SurvivalCurve> of(ModelledTrial trial, List<Estimator> estimators, Fit fit) {
        Specification spec = trial.specification();
        List<SurvivalCurve> curves = new ArrayList<>();
        for (Estimator estimator : spec.event().isPresent() ? estimators : List.<Estimator>of()) {
            weight(estimator, trial, fit).ifPresent(weight -> {
                String event = TrialColumns.furtherOutcome(spec.event().orElseThrow());
                RiskTable[] weighted = new Cells(weight, event).run(fit::fold);
                RiskTable[] counted = new Cells(weight.isPositive(), event).run(fit::fold);
                for (Condition arm : Condition.values()) {
                    int[] cells = arm == Condition.TREATMENT ? new int[] {2, 3} : new int[] {0, 1};
                    List<SurvivalCurve.Point> points = points(
                            List.of(weighted[cells[0]], weighted[cells[1]]),
                            counted[cells[0]].plus(counted[cells[1]]),
                            spec.horizon().orElseThrow());
                    if (points.get(0).atRisk() > 0) {
                        curves.add(new SurvivalCurve(estimator.id(), arm, points));
                    }
                }
            });
        }
        return curves;
    }

    private static Optional<Quantity> weight(Estimator estimator, ModelledTrial trial, Fit fit) {
        try {
            return Optional.of(estimator)
                    .filter(own -> own.role().equals(Role.MAIN))
                    .flatMap(own -> trial.weighting(trial.define(own)))
                    .map(ModelledTrial.Weighting::weight)
                    .filter(weight -> Stacks.behind(weight).stream()
                            .allMatch(block -> fit.blocks().contains(block)
                                    && fit.defect(block).isEmpty()));
        } catch (RuntimeException toldByTheEstimates) {
            return Optional.empty();
        }
    }

    private static List<SurvivalCurve.Point> points(List<RiskTable> cells, RiskTable people, double horizon) {
        double[] times = IntStream.rangeClosed(0, STEPS)
                .mapToDouble(step -> step == STEPS ? horizon : horizon * step / STEPS)
                .toArray();
        double total =
                cells.stream().mapToDouble(cell -> Vectors.sum(cell.leaving())).sum();
        double[] mixed = new double[times.length];
        for (RiskTable cell : cells) {
            double[] survival = cell.survival();
            Vectors.add(
                    mixed,
                    Vectors.sum(cell.leaving()) / total,
                    Arrays.stream(times).map(time -> survival[cell.upTo(time)]).toArray());
        }
        double[] atRisk = people.atRisk();
        return IntStream.range(0, times.length)
                .mapToObj(k -> new SurvivalCurve.Point(
                        times[k], mixed[k], Math.round(atRisk[people.upTo(Math.nextDown(times[k]))])))
                .toList();
    }

    private record Cells(Quantity weight, String event) implements RiskTable.ByCell<Evaluation> {

        @Override
        public RiskTable[] of(Evaluation at) {
            Batch batch = at.batch();
            return RiskTable.byCell(
                    batch, batch.column(TrialColumns.RECORDED_OUTCOME), batch.column(event), at.value(weight));
        }
    }
}
