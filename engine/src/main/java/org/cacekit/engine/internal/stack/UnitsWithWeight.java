package org.cacekit.engine.internal.stack;

import java.util.List;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.api.trial.WeightedModel;
import org.cacekit.api.variance.Fit;
import org.cacekit.common.Moments;
import org.cacekit.common.Names;
import org.cacekit.common.Vectors;

/**
 * Finds the least-squares blocks that leave nothing to estimate a variance from: those with weight in fewer than two
 * units of an arm, and those that fit the outcome perfectly. A look ends once it is settled, which is nearly always at once.
 *
 * @param rounding the size up to which a residual, in the outcome's units, is none
 */
record UnitsWithWeight(List<WeightedModel> models, double rounding) implements Fold<Evaluation, double[][]> {
    private static final int ENOUGH = 2;

    // After the controls' units and the treated's.
    private static final int EITHER_ARM = 2;
    private static final int RESIDUALS = 3;

    /** Adds what it finds in some blocks of a fit to a review. */
    static void review(Fit fit, List<Block> blocks, Moments outcome, Design.Review review) {
        List<WeightedModel> models = blocks.stream()
                .filter(block -> block instanceof WeightedModel && block.isLinear())
                .map(WeightedModel.class::cast)
                .toList();
        double[][] counts =
                fit.fold(new UnitsWithWeight(models, 1e-9 * outcome.sd() + 1e-14 * Math.abs(outcome.mean())));

        for (int b = 0; b < counts.length; b++) {
            WeightedModel model = models.get(b);
            if (!isEnough(model, counts[b])) {
                String arm = counts[b][1] < ENOUGH ? " of the treatment arm" : " of the control arm";
                review.defects()
                        .put(
                                model,
                                "fewer than two units" + (model.comparesArms() ? arm : "") + " have any weight in the "
                                        + Names.printable(model.name()) + " model");
            } else if (counts[b][RESIDUALS] == 0) {
                review.perfect().add(model);
            }
        }
    }

    @Override
    public double[][] empty() {
        return new double[models.size()][4];
    }

    @Override
    public void add(double[][] counts, Evaluation at) {
        Batch batch = at.batch();
        double[] treated = batch.column(TrialColumns.TREATED);
        double[] copies =
                batch.column(batch.columnNames().contains(Resampling.COPIES) ? Resampling.COPIES : Batch.ONES);
        for (int b = 0; b < counts.length; b++) {
            WeightedModel model = models.get(b);
            for (int j = 0; j < batch.clusters() && !isSettled(batch, model, counts[b]); j++) {
                Vectors.add(
                        counts[b],
                        copies[batch.start(j)],
                        presence(at.value(model.weight()), treated, batch.start(j), batch.start(j + 1)));
            }
            if (counts[b][RESIDUALS] == 0 && model.reads(TrialColumns.OUTCOME) && hasResidual(model, at)) {
                counts[b][RESIDUALS]++;
            }
        }
    }

    @Override
    public void merge(double[][] counts, double[][] later) {
        Vectors.add(counts, 1, later);
    }

    private boolean hasResidual(WeightedModel model, Evaluation at) {
        double[] residual = at.value(model.weightedResidual());
        if (at.batch().isZero(residual)) {
            return false;
        }
        double[] perUnitOfOutcome = at.slope(model.weightedResidual(), TrialColumns.OUTCOME);
        double[] weight = at.value(model.weight());
        // A row that the outcome reaches only through other models has their rounding.
        for (int i = 0; i < residual.length; i++) {
            if (!(Math.abs(residual[i])
                    <= rounding * Math.abs(perUnitOfOutcome[i] == 0 ? weight[i] : perUnitOfOutcome[i]))) {
                return true;
            }
        }
        return false;
    }

    /** Marks the arms in which some rows have weight. */
    private static double[] presence(double[] weight, double[] treated, int from, int to) {
        double[] has = new double[4];
        for (int i = from; i < to; i++) {
            if (weight[i] != 0) {
                has[(int) treated[i]] = 1;
                has[EITHER_ARM] = 1;
            }
        }
        return has;
    }

    private static boolean isSettled(Batch batch, WeightedModel model, double[] counts) {
        return isEnough(model, counts)
                || (counts[0] >= ENOUGH && batch.isZero(batch.column(TrialColumns.TREATED)))
                || (counts[1] >= ENOUGH && batch.isZero(batch.column(TrialColumns.CONTROL)));
    }

    private static boolean isEnough(WeightedModel model, double[] counts) {
        return (model.comparesArms() ? Math.min(counts[0], counts[1]) : counts[EITHER_ARM]) >= ENOUGH;
    }
}
