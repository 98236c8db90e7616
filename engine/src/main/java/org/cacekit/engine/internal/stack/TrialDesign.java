package org.cacekit.engine.internal.stack;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.spec.Attrition;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.api.variance.Fit;
import org.cacekit.engine.internal.encode.Encoder;
import org.cacekit.engine.internal.plugin.Faults;
import org.cacekit.engine.internal.sample.People;
import org.cacekit.engine.internal.sample.SelectedSample;
import org.cacekit.engine.model.ModelledTrial;
import org.cacekit.engine.model.Separation;

/** Units randomized to two arms, perhaps within blocks. */
public record TrialDesign(SelectedSample selected, ModelledTrial trial) implements Design {
    @Override
    public long units() {
        return selected.sample().units();
    }

    @Override
    public int parameters() {
        return 2 + selected.blocking().effectsBetweenUnits();
    }

    @Override
    public boolean isBlocked() {
        return selected.sample().blocks() > 0;
    }

    @Override
    public boolean isSimpleTrial() {
        Specification spec = selected.specification();
        return !isBlocked()
                && !hasGivenChances()
                && spec.varianceCluster().isEmpty()
                && spec.attrition() == Attrition.DROP;
    }

    @Override
    public Optional<String> outcomeColumn() {
        return Optional.of(TrialColumns.OUTCOME);
    }

    @Override
    public Optional<Fit.Solved> intentionToTreat(Fit fit) {
        Estimand itt = trial.intentionToTreat();
        Fit holder = fit.blocks().containsAll(itt.stack()) ? fit : trial.solve(itt.stack());
        // Only its weights matter, so a perfect fit will do.
        return itt.stack().stream().allMatch(block -> holder.defect(block).isEmpty())
                ? Optional.of(new Fit.Solved(holder, itt))
                : Optional.empty();
    }

    @Override
    public boolean estimatesWeights(Block block) {
        return block.estimatesWeights()
                || trial.chances().stream().anyMatch(chance -> chance.blocks().contains(block));
    }

    /**
     * Draws within each arm of each large block, and small blocks from among the small ones. Variance clusters lie above
     * the blocks, and are drawn within arms only if each lies in one.
     */
    @Override
    public int stratum(Batch batch, int unit) {
        int block = (int) batch.column(TrialColumns.BLOCK)[batch.start(unit)];
        int arm = (int) batch.column(TrialColumns.TREATED)[batch.start(unit)];
        if (selected.specification().varianceCluster().isPresent()) {
            return selected.blocking().hasMixedVarianceClusters() ? 0 : arm;
        }
        return isBlocked() && selected.blocking().kept().get(block).small() ? 0 : 1 + 2 * block + arm;
    }

    @Override
    public List<String> weightColumns() {
        return isBlocked() ? List.of(TrialColumns.WEIGHT, Encoder.SURVEY_WEIGHT) : List.of(TrialColumns.WEIGHT);
    }

    /** A block's weighted share treated changes with the clusters drawn, and so do the design weights. */
    @Override
    public List<Batch> reweighted(List<Batch> sample) {
        if (!isBlocked() || hasGivenChances()) {
            return sample;
        }
        double[][] totals = new double[selected.sample().blocks()][2];
        for (Batch batch : sample) {
            double[] block = batch.column(TrialColumns.BLOCK);
            double[] treated = batch.column(TrialColumns.TREATED);
            double[] survey = batch.column(Encoder.SURVEY_WEIGHT);
            for (int i = 0; i < batch.rows(); i++) {
                totals[(int) block[i]][(int) treated[i]] += survey[i];
            }
        }
        return sample.stream().map(batch -> reweighted(batch, totals)).toList();
    }

    @Override
    public Review review(Fit fit) {
        Review review = new Review(new HashMap<>(), new HashSet<>());
        try {
            review(fit, fit.blocks(), review);
        } catch (RuntimeException | Error together) {
            Faults.reason(together, "");
            // A block whose own methods fail must not take the others with it.
            for (Block block : fit.blocks()) {
                try {
                    review(fit, List.of(block), review);
                } catch (RuntimeException | Error alone) {
                    review.defects().put(block, Faults.reason(alone, "the " + block.name() + " model", block));
                }
            }
        }
        return review;
    }

    private void review(Fit fit, List<Block> blocks, Review review) {
        UnitsWithWeight.review(fit, blocks, selected.census().outcome(), review);
        for (Separation separation : Separation.in(fit, blocks, trial)) {
            if (separation.complete()) {
                separation.model().blocks().forEach(block -> review.defects().put(block, separation.reason()));
            }
        }
    }

    private boolean hasGivenChances() {
        return selected.specification().assignmentProbability().isPresent()
                || selected.specification().assignmentProbabilityColumn().isPresent();
    }

    private static Batch reweighted(Batch batch, double[][] totals) {
        double[] block = batch.column(TrialColumns.BLOCK);
        double[] treated = batch.column(TrialColumns.TREATED);
        double[] weight = batch.column(Encoder.SURVEY_WEIGHT).clone();
        for (int i = 0; i < weight.length; i++) {
            double[] arms = totals[(int) block[i]];
            weight[i] = People.designWeight(weight[i], treated[i], arms[1] / (arms[0] + arms[1]));
        }
        return batch.with(TrialColumns.WEIGHT, weight);
    }
}
