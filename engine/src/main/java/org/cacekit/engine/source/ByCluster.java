package org.cacekit.engine.source;

import org.cacekit.api.equations.Batch;
import org.cacekit.common.Vectors;

/** Sums within each cluster of a batch. */
public final class ByCluster {
    private ByCluster() {}

    /** Returns each cluster's inner product of two values given per row. */
    public static double[] dots(Batch batch, double[] a, double[] b) {
        if (batch.clusters() == batch.rows()) {
            return Vectors.product(a, b);
        }
        double[] dots = new double[batch.clusters()];
        for (int j = 0; j < dots.length; j++) {
            dots[j] = Vectors.dot(a, b, batch.start(j), batch.start(j + 1));
        }
        return dots;
    }
}
