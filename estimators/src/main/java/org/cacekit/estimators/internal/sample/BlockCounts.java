package org.cacekit.estimators.internal.sample;

import java.io.Serializable;
import org.cacekit.api.support.Vectors;

/** What one block holds. The arrays have the controls first and the treated second. */
final class BlockCounts implements Serializable {
    private static final long serialVersionUID = 1L;

    final String label;
    final double[] clusters = new double[2];
    final double[] weight = new double[2];
    long people;

    BlockCounts(String label) {
        this.label = label;
    }

    void add(BlockCounts later) {
        Vectors.add(clusters, 1, later.clusters);
        Vectors.add(weight, 1, later.weight);
        people += later.people;
    }

    double fewestClusters() {
        return Math.min(clusters[0], clusters[1]);
    }
}
