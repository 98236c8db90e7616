package org.cacekit.estimators.internal.sample;

import java.util.Optional;
import org.cacekit.estimators.internal.fold.Indices;
import org.cacekit.estimators.internal.source.Rows;

/** The analysed people of one piece of the data, with their assignment and weights. Arrays must not be changed. */
public final class People {
    public final Rows rows;
    public final double[] treated;
    public final double[] receipt;
    /** Where each cluster starts, and then the number of people. */
    public final int[] clusterStarts;
    /** The weight before any adjustment for blocks. */
    public final double[] surveyWeight;
    /** The design weight d. */
    public final double[] weight;
    /** Each person's position among the kept blocks; 0 without blocks. */
    public final double[] block;

    public People(Rows piece, Selection selection, Blocking blocking) {
        Rows analysed = selection.analysed(piece);
        Optional<String> blockColumn = selection.spec().block();
        if (blockColumn.isEmpty()) {
            rows = analysed;
            block = new double[rows.size()];
        } else {
            double[] positions = analysed.levels(blockColumn.get()).map(blocking::position);
            int[] inKeptBlock = Indices.where(positions.length, i -> positions[i] >= 0);
            rows = analysed.pick(inKeptBlock);
            block = Indices.pick(positions, inKeptBlock);
        }

        treated = selection.treatment().decode(rows);
        receipt = selection.receipt().decode(rows);
        clusterStarts = selection.clusterStarts(rows);
        surveyWeight = selection.surveyWeights(rows, clusterStarts);
        weight = blockColumn.isEmpty() ? surveyWeight : surveyWeight.clone();
        for (int i = 0; blockColumn.isPresent() && i < weight.length; i++) {
            weight[i] = blockWeighted(
                    surveyWeight[i],
                    treated[i],
                    blocking.kept().get((int) block[i]).shareTreated());
        }
    }

    /** Divides a weight by the chance of the person's own arm in their block. */
    public static double blockWeighted(double surveyWeight, double treated, double shareTreated) {
        return surveyWeight / (treated == 1 ? shareTreated : 1 - shareTreated);
    }
}
