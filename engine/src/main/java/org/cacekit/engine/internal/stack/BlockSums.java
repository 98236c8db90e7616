package org.cacekit.engine.internal.stack;

import java.util.List;
import java.util.Map;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Contributions;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.common.Vectors;

/** Sums some blocks' scores and Jacobians. A block's result is its score as a one-row matrix, then its Jacobians. */
final class BlockSums implements Fold<Evaluation, double[][][][]> {
    private static final long serialVersionUID = 1L;

    private final List<Block> blocks;
    private final List<List<Block>> derivatives;

    private final boolean withScores;

    /** Takes, for each block, the blocks by which to differentiate it. */
    BlockSums(Map<Block, List<Block>> wanted, boolean withScores) {
        this.withScores = withScores;
        blocks = List.copyOf(wanted.keySet());
        derivatives = List.copyOf(wanted.values());
    }

    @Override
    public double[][][][] empty() {
        double[][][][] sums = new double[blocks.size()][][][];
        for (int b = 0; b < sums.length; b++) {
            int size = blocks.get(b).parameters().size();
            sums[b] = new double[1 + derivatives.get(b).size()][][];
            sums[b][0] = Vectors.zeros(1, size);
            for (int i = 1; i < sums[b].length; i++) {
                sums[b][i] = Vectors.zeros(
                        size, derivatives.get(b).get(i - 1).parameters().size());
            }
        }
        return sums;
    }

    @Override
    public void add(double[][][][] sums, Evaluation batch) {
        for (int b = 0; b < sums.length; b++) {
            Contributions part = blocks.get(b).over(batch);
            if (withScores) {
                part.addScore(sums[b][0][0]);
            }
            for (int i = 1; i < sums[b].length; i++) {
                part.addJacobian(0, batch.batch().clusters(), derivatives.get(b).get(i - 1), sums[b][i]);
            }
        }
    }

    @Override
    public void merge(double[][][][] sums, double[][][][] later) {
        for (int b = 0; b < sums.length; b++) {
            for (int i = 0; i < sums[b].length; i++) {
                Vectors.add(sums[b][i], 1, later[b][i]);
            }
        }
    }

    /** Returns a block's score from a result. */
    double[] score(double[][][][] sums, Block block) {
        return sums[blocks.indexOf(block)][0][0];
    }

    /** Returns a Jacobian from a result. */
    double[][] jacobian(double[][][][] sums, Block block, Block by) {
        int b = blocks.indexOf(block);
        return sums[b][1 + derivatives.get(b).indexOf(by)];
    }
}
