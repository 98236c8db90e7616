package org.cacekit.estimators.internal.trial;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.support.Names;
import org.cacekit.api.support.Vectors;
import org.cacekit.api.variance.Fit;
import org.cacekit.estimators.blocks.Regression;
import org.cacekit.estimators.internal.encode.TrialColumns;

/** Counts, for each least-squares block and arm, the units of positive weight. One alone has no variance to estimate. */
final class Support implements Fold<Evaluation, double[][]> {
    private static final long serialVersionUID = 1L;
    private static final int ENOUGH = 2;
    private static final int EITHER_ARM = 2;

    private final List<Regression> regressions;

    private Support(List<Regression> regressions) {
        this.regressions = regressions;
    }

    /** Returns the blocks that rest on too few units, each with the reason. */
    static Map<Block, String> shortfalls(Fit fit) {
        List<Regression> regressions = fit.blocks().stream()
                .filter(block -> block instanceof Regression && block.isLinear())
                .map(Regression.class::cast)
                .toList();
        double[][] counts = fit.fold(new Support(regressions));
        Map<Block, String> shortfalls = new HashMap<>();
        for (int b = 0; b < counts.length; b++) {
            Regression regression = regressions.get(b);
            if (!isEnough(regression, counts[b])) {
                String arm = counts[b][1] < ENOUGH ? " of the treatment arm" : " of the control arm";
                shortfalls.put(
                        regression,
                        "fewer than two units" + (TrialColumns.comparesArms(regression) ? arm : "")
                                + " have any weight in the " + Names.printable(regression.name()) + " model");
            }
        }
        return shortfalls;
    }

    @Override
    public double[][] empty() {
        return new double[regressions.size()][3];
    }

    @Override
    public void add(double[][] counts, Evaluation at) {
        Batch batch = at.batch();
        double[] treated = batch.column(TrialColumns.TREATED);
        for (int b = 0; b < counts.length; b++) {
            // Counting stops once this batch has no more to add, which is nearly always at once.
            for (int j = 0; j < batch.clusters() && !isSettled(batch, regressions.get(b), counts[b]); j++) {
                Vectors.add(
                        counts[b],
                        1,
                        presence(at.value(regressions.get(b).weight()), treated, batch.start(j), batch.start(j + 1)));
            }
        }
    }

    @Override
    public void merge(double[][] counts, double[][] later) {
        Vectors.add(counts, 1, later);
    }

    /** Marks the arms in which some rows have weight. */
    private static double[] presence(double[] weight, double[] treated, int from, int to) {
        double[] has = new double[3];
        for (int i = from; i < to; i++) {
            if (weight[i] != 0) {
                has[(int) treated[i]] = 1;
                has[EITHER_ARM] = 1;
            }
        }
        return has;
    }

    private static boolean isSettled(Batch batch, Regression regression, double[] counts) {
        return isEnough(regression, counts)
                || (counts[0] >= ENOUGH && batch.isZero(batch.column(TrialColumns.TREATED)))
                || (counts[1] >= ENOUGH && batch.isZero(batch.column(TrialColumns.CONTROL)));
    }

    private static boolean isEnough(Regression regression, double[] counts) {
        return (TrialColumns.comparesArms(regression) ? Math.min(counts[0], counts[1]) : counts[EITHER_ARM]) >= ENOUGH;
    }
}
