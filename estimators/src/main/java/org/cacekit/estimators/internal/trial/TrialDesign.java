package org.cacekit.estimators.internal.trial;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Block;
import org.cacekit.api.variance.Fit;
import org.cacekit.estimators.internal.encode.TrialColumns;
import org.cacekit.estimators.internal.engine.Design;
import org.cacekit.estimators.internal.engine.Resampling;
import org.cacekit.estimators.internal.sample.Blocking;
import org.cacekit.estimators.internal.sample.People;

/** Units randomized to two arms, perhaps within blocks. */
record TrialDesign(long units, Blocking blocking) implements Design {
    @Override
    public int parameters() {
        return 2 + blocking.withEffects().size();
    }

    @Override
    public boolean isBlocked() {
        return !blocking.kept().isEmpty();
    }

    /** Draws within each arm of each large block, and small blocks from among the small ones. */
    @Override
    public List<Batch> resample(List<Batch> batches, RandomGenerator random) {
        List<Batch> sample = Resampling.within(batches, this::group, random);
        return isBlocked() ? reweighted(sample) : sample;
    }

    @Override
    public Map<Block, String> defects(Fit fit) {
        Map<Block, String> defects = new HashMap<>(Support.shortfalls(fit));
        for (Separation separation : Separation.in(fit)) {
            if (separation.complete()) {
                defects.put(separation.logit(), separation.reason());
            }
        }
        return defects;
    }

    private int group(Batch batch, int row) {
        int block = isBlocked() ? (int) batch.column(TrialColumns.BLOCK)[row] : 0;
        return isBlocked() && blocking.kept().get(block).small()
                ? 0
                : 1 + 2 * block + (int) batch.column(TrialColumns.TREATED)[row];
    }

    /** A block's weighted share treated changes with the clusters drawn, and so do the design weights. */
    private List<Batch> reweighted(List<Batch> sample) {
        double[][] totals = new double[blocking.kept().size()][2];
        for (Batch batch : sample) {
            double[] block = batch.column(TrialColumns.BLOCK);
            double[] treated = batch.column(TrialColumns.TREATED);
            double[] survey = batch.column(TrialColumns.SURVEY_WEIGHT);
            for (int i = 0; i < batch.rows(); i++) {
                totals[(int) block[i]][(int) treated[i]] += survey[i];
            }
        }
        return sample.stream().map(batch -> reweighted(batch, totals)).toList();
    }

    private static Batch reweighted(Batch batch, double[][] totals) {
        double[] block = batch.column(TrialColumns.BLOCK);
        double[] treated = batch.column(TrialColumns.TREATED);
        double[] weight = batch.column(TrialColumns.SURVEY_WEIGHT).clone();
        for (int i = 0; i < weight.length; i++) {
            double[] arms = totals[(int) block[i]];
            weight[i] = People.blockWeighted(weight[i], treated[i], arms[1] / (arms[0] + arms[1]));
        }
        return batch.with(TrialColumns.WEIGHT, weight);
    }
}
