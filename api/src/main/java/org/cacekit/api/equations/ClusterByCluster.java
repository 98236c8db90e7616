package org.cacekit.api.equations;

import org.cacekit.common.Vectors;

/** The contributions of a block that knows only single clusters. */
final class ClusterByCluster implements Contributions {
    private final Block block;
    private final Evaluation at;

    ClusterByCluster(Block block, Evaluation at) {
        this.block = block;
        this.at = at;
    }

    @Override
    public double[][] scores() {
        double[][] scores = new double[block.parameters().size()][at.batch().clusters()];
        for (int j = 0; j < at.batch().clusters(); j++) {
            double[] score = new double[scores.length];
            block.addScore(at.cluster(j), at.parameters(), score);
            Vectors.setAcross(scores, j, score);
        }
        return scores;
    }

    @Override
    public void addJacobian(int from, int to, Block by, double[][] jacobian) {
        for (int j = from; j < to; j++) {
            block.addJacobian(at.cluster(j), at.parameters(), by, jacobian);
        }
    }
}
