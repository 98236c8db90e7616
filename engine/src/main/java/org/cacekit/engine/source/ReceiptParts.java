package org.cacekit.engine.source;

import java.util.List;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.trial.TrialColumns;

/**
 * Divides a weight between those who are served and the rest. Within an arm, each of the two mostly weighs 0, 1 or the
 * other arm's chance, whatever the estimator. So all regressions together need four distinct cross-products there, each
 * over part of the rows.
 */
public final class ReceiptParts {
    /** For fewer rows, a second product costs more to set up than sharing saves. */
    public static final int FEWEST_ROWS = 128;

    private ReceiptParts() {}

    /** Returns arrays whose sum is exactly the weight: two, or the weight itself if receipt does not divide the batch. */
    public static List<double[]> of(Batch batch, double[] weight) {
        if (!batch.columnNames().contains(TrialColumns.RECEIPT)) {
            return List.of(weight);
        }
        double[] receipt = batch.column(TrialColumns.RECEIPT);
        if (batch.isZero(receipt) || receipt == batch.column(Batch.ONES)) {
            return List.of(weight);
        }
        double[] served = new double[weight.length];
        double[] rest = new double[weight.length];
        for (int i = 0; i < weight.length; i++) {
            // Without a branch, which would be mispredicted: the mask is all ones unless receipt is zero.
            long mask = -(Double.doubleToRawLongBits(receipt[i]) & Long.MAX_VALUE) >> 63;
            long bits = Double.doubleToRawLongBits(weight[i] + 0.0);
            served[i] = Double.longBitsToDouble(bits & mask);
            rest[i] = Double.longBitsToDouble(bits & ~mask);
        }
        return List.of(served, rest);
    }
}
