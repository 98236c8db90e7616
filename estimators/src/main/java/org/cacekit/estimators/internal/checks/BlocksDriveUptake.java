package org.cacekit.estimators.internal.checks;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.result.Warning;
import org.cacekit.api.trial.Check;
import org.cacekit.api.trial.Evidence;
import org.cacekit.api.trial.Trial;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.api.trial.UnavailableException;
import org.cacekit.api.trial.WeightedModel;
import org.cacekit.common.Indices;
import org.cacekit.common.Vectors;
import org.cacekit.estimators.internal.Formulas;
import org.cacekit.estimators.support.PValue;

/**
 * Doubts the effects that use a receipt model which does not allow for blocks if, across ten or more small blocks, its arm's
 * mean of r - e is correlated with the other arm's mean residual from the ITT, at p &lt; 0.005.
 */
final class BlocksDriveUptake implements Check {
    private static final double LEVEL = 0.005;
    private static final int FEWEST_BLOCKS = 10;

    @Override
    public String id() {
        return "blocks-drive-uptake";
    }

    @Override
    public String description() {
        return "small blocks whose uptake goes with their outcomes, and that the receipt models ignore";
    }

    @Override
    public List<Estimand> estimands(Trial trial, Map<String, Estimand> reported) {
        if (trial.sample().smallBlocks() < FEWEST_BLOCKS
                || ignoringBlocks(ArmModel.usedBy(reported.values(), trial)).isEmpty()) {
            throw new UnavailableException("there are few small blocks, or no receipt model ignores them");
        }
        return List.of(new Formulas(trial).itt());
    }

    @Override
    public List<Warning> examine(Evidence evidence) {
        Trial trial = evidence.trial();
        Estimand itt = new Formulas(trial).itt();
        if (evidence.fit().obstacle(itt).isPresent()) {
            return List.of();
        }
        // The regression comes after any response models in its stack.
        WeightedModel outcome = (WeightedModel) itt.stack().get(itt.stack().size() - 1);
        Map<ArmModel, Double> rejected = new LinkedHashMap<>();
        for (ArmModel model : ignoringBlocks(ArmModel.behindEffects(evidence))) {
            Quantity other = model.arm().complement();
            SimpleRegression means = evidence.fit()
                    .fold(new BlockMeans(
                            trial.designWeight().times(model.arm()),
                            trial.receipt().minus(model.e()),
                            trial.designWeight().times(other),
                            trial.outcome().minus(outcome.fitted())));
            if (means.getN() >= FEWEST_BLOCKS && means.getSignificance() < LEVEL) {
                rejected.put(model, means.getSignificance());
            }
        }
        if (rejected.isEmpty()) {
            return List.of();
        }
        return List.of(new Warning(
                id(),
                "A block's uptake in one arm predicts its outcomes in the other ("
                        + PValue.text(Collections.min(rejected.values()))
                        + "), so the receipt models miss something that its people share; "
                        + (trial.specification().blockUptake()
                                ? "add what the blocks were matched on to the covariates, or lead with the ITT."
                                : "remove --block-uptake off, or add what the blocks were matched on to the covariates."),
                ArmModel.effectsUsing(rejected.keySet(), evidence)));
    }

    private static List<ArmModel> ignoringBlocks(List<ArmModel> models) {
        return models.stream()
                .filter(model -> !model.trial().receiptAllowsForBlocks(model.treated()))
                .toList();
    }

    /** Regresses one weighted mean of the small blocks on another. The test of its slope is that of their correlation. */
    private record BlockMeans(Quantity xWeight, Quantity x, Quantity yWeight, Quantity y)
            implements Fold<Evaluation, SimpleRegression> {
        @Override
        public SimpleRegression empty() {
            return new SimpleRegression();
        }

        @Override
        public void add(SimpleRegression means, Evaluation at) {
            double[] small = at.batch().column(TrialColumns.SMALL_BLOCK);
            int[] starts = Indices.runs(at.batch().column(TrialColumns.BLOCK));
            for (int b = 0; b + 1 < starts.length; b++) {
                if (small[starts[b]] == 1) {
                    double first = mean(at, xWeight, x, starts[b], starts[b + 1]);
                    double second = mean(at, yWeight, y, starts[b], starts[b + 1]);
                    // Under attrition weights, nobody in one arm of a block need respond.
                    if (Double.isFinite(first + second)) {
                        means.addData(first, second);
                    }
                }
            }
        }

        @Override
        public void merge(SimpleRegression means, SimpleRegression later) {
            if (later.getN() > 0) {
                means.append(later);
            }
        }

        private static double mean(Evaluation at, Quantity weight, Quantity value, int from, int to) {
            double[] w = at.value(weight);
            return Vectors.dot(w, at.value(value), from, to)
                    / Vectors.dot(w, at.batch().column(Batch.ONES), from, to);
        }
    }
}
