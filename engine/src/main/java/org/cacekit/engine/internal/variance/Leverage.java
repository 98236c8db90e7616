package org.cacekit.engine.internal.variance;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.linalg.Backend;
import org.cacekit.common.Indices;

/**
 * Bounds a unit's leverage in a block by its share of the Jacobian's diagonal, times the block's collinearity. As a
 * fold, it counts the units that an {@link Audit} must draw.
 */
final class Leverage implements Fold<Evaluation, long[]> {
    private static final long serialVersionUID = 1L;
    private static final double DRAWS_BY_SIZE = 100;
    private static final double HIGH = 0.25;

    private final StackJacobian stack;

    /** For each block, the largest eigenvalue of the inverse of its scaled Jacobian. */
    private final double[] collinearity;

    Leverage(StackJacobian stack, Backend backend) {
        this.stack = stack;
        collinearity = IntStream.range(0, stack.blocks.size())
                .mapToDouble(b -> collinearity(b, backend))
                .toArray();
    }

    /** Returns how many units could be high in one block, without a pass: their shares sum to its size. */
    double mostHigh() {
        return IntStream.range(0, collinearity.length)
                .mapToDouble(b -> collinearity[b] * stack.scales[b].length / HIGH)
                .max()
                .orElse(0);
    }

    /** Returns each unit's chance of being drawn for its size, which is at least 1 if its leverage could be high. */
    double[] chances(Evaluation at) {
        double[] chances = new double[at.batch().clusters()];
        for (int b = 0; b < collinearity.length; b++) {
            double[] weights = Arrays.stream(stack.scales[b])
                    .map(scale -> scale > 0 ? 1 / (scale * scale) : 0)
                    .toArray();
            double[] shares = stack.blocks.get(b).diagonals(at, weights);
            for (int j = 0; j < chances.length; j++) {
                chances[j] = Math.max(
                        chances[j],
                        collinearity[b] * shares[j] > HIGH ? 1 : DRAWS_BY_SIZE * shares[j] / weights.length);
            }
        }
        return chances;
    }

    @Override
    public long[] empty() {
        return new long[1];
    }

    @Override
    public void add(long[] count, Evaluation at) {
        count[0] += Arrays.stream(chances(at)).filter(chance -> chance >= 1).count();
    }

    @Override
    public void merge(long[] count, long[] later) {
        count[0] += later[0];
    }

    private double collinearity(int b, Backend backend) {
        double[] scale = stack.scales[b];
        int[] kept = Indices.where(scale.length, k -> scale[k] > 0);
        if (kept.length == 0) {
            return 0;
        }
        double[][] own = stack.entries[b][stack.inputs[b].length - 1];
        double[][] scaled = Arrays.stream(kept)
                .mapToObj(i -> Arrays.stream(kept)
                        .mapToDouble(k -> own[i][k] / (scale[i] * scale[k]))
                        .toArray())
                .toArray(double[][]::new);
        return 1 / backend.singularValues(scaled)[kept.length - 1];
    }
}
