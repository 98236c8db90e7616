package org.cacekit.api.equations;

import java.util.Arrays;
import org.cacekit.common.Indices;
import org.cacekit.common.Moments;
import org.cacekit.common.Vectors;

/** A score's derivative by each row's value in a column, by central differences. */
final class ColumnDifferences {
    private static final double RELATIVE_STEP = 1e-5;

    private ColumnDifferences() {}

    /** Clusters do not affect each other, so one evaluation moves a row of each. */
    static RowSlopes slopes(Block block, Evaluation at, String column) {
        Batch batch = at.batch();
        double[] values = batch.column(column);
        double[][] slopes = new double[block.parameters().size()][batch.rows()];
        double step = RELATIVE_STEP * size(values);
        double[][] here = block.over(at).scores();
        if (!responds(block, at, column, step, here)) {
            return new RowSlopes(slopes, batch.zeros());
        }
        for (int place = 0; ; place++) {
            int offset = place;
            int[] clusters = Indices.where(batch.clusters(), j -> batch.start(j) + offset < batch.start(j + 1));
            if (clusters.length == 0) {
                return new RowSlopes(slopes, batch.ones());
            }
            double[] up = values.clone();
            double[] down = values.clone();
            for (int j : clusters) {
                up[batch.start(j) + offset] += step;
                down[batch.start(j) + offset] -= step;
            }
            double[][] above = scores(block, at, column, up);
            double[][] below = scores(block, at, column, down);
            for (int j : clusters) {
                int row = batch.start(j) + offset;
                for (int k = 0; k < slopes.length; k++) {
                    // A score that moves on one side only sits on a step, which is no slope.
                    boolean oneSided = above[k][j] == here[k][j] || below[k][j] == here[k][j];
                    slopes[k][row] = oneSided ? 0 : (above[k][j] - below[k][j]) / (up[row] - down[row]);
                }
            }
        }
    }

    /** Most blocks never read the column, which one uneven shake of all its rows shows. */
    private static boolean responds(Block block, Evaluation at, String column, double step, double[][] here) {
        double[] shaken = at.batch().column(column).clone();
        for (int i = 0; i < shaken.length; i++) {
            shaken[i] += step * (2 + Math.sin(i));
        }
        return !Arrays.deepEquals(here, scores(block, at, column, shaken));
    }

    /** The spread sets the step, unless an offset or a constant column would let rounding swallow it. */
    private static double size(double[] values) {
        Moments moments = new Moments();
        moments.add(values, Vectors.filled(values.length, 1));
        double size = Math.max(moments.sd(), 1e-4 * Math.abs(moments.mean()));
        return size > 0 ? size : 1;
    }

    private static double[][] scores(Block block, Evaluation at, String column, double[] values) {
        return block.over(new Evaluation(at.batch().with(column, values), at.parameters(), at.backend()))
                .scores();
    }
}
