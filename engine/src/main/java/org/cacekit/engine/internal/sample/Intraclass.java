package org.cacekit.engine.internal.sample;

import java.io.Serializable;
import org.cacekit.common.Moments;
import org.cacekit.common.Vectors;
import org.jspecify.annotations.Nullable;

/** The outcome's intraclass correlation within the arms, by an unweighted analysis of variance of those who respond. */
final class Intraclass implements Serializable {
    private static final long serialVersionUID = 1L;

    /** For each arm, of the clusters' means weighted by their sizes. */
    private final Moments[] means = {new Moments(), new Moments()};

    private final double[] people = new double[2];
    private final double[] squaredSizes = new double[2];
    private double clusters;
    private double squaresWithin;

    void add(People piece) {
        for (int j = 0; j + 1 < piece.clusterStarts.length; j++) {
            int from = piece.clusterStarts[j];
            int to = piece.clusterStarts[j + 1];
            // The outcome of those who do not respond is 0.
            double n = Vectors.dot(piece.responds, piece.responds, from, to);
            if (n == 0) {
                continue;
            }
            double mean = Vectors.dot(piece.responds, piece.outcome, from, to) / n;
            for (int i = from; i < to; i++) {
                squaresWithin += piece.responds[i] * (piece.outcome[i] - mean) * (piece.outcome[i] - mean);
            }
            int arm = (int) piece.treated[from];
            means[arm].add(new double[] {mean}, new double[] {n});
            people[arm] += n;
            squaredSizes[arm] += n * n;
            clusters++;
        }
    }

    void merge(Intraclass later) {
        means[0].merge(later.means[0]);
        means[1].merge(later.means[1]);
        Vectors.add(people, 1, later.people);
        Vectors.add(squaredSizes, 1, later.squaredSizes);
        clusters += later.clusters;
        squaresWithin += later.squaresWithin;
    }

    /** Returns null if the data cannot tell the variance between clusters from that within them. */
    @Nullable
    Double correlation() {
        double all = people[0] + people[1];
        double between =
                (people[0] * Math.pow(means[0].sd(), 2) + people[1] * Math.pow(means[1].sd(), 2)) / (clusters - 2);
        double within = squaresWithin / (all - clusters);
        double typicalSize = (all - squaredSizes[0] / people[0] - squaredSizes[1] / people[1]) / (clusters - 2);
        double correlation = (between - within) / (between + (typicalSize - 1) * within);
        return Double.isFinite(correlation) ? correlation : null;
    }
}
