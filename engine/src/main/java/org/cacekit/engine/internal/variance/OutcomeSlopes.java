package org.cacekit.engine.internal.variance;

import java.util.Arrays;
import java.util.Optional;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.GroupEffect;
import org.cacekit.api.equations.RowSlopes;
import org.cacekit.common.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The derivative z_i of each person's score in their own outcome, for one batch. A block's is found when first needed.
 * Methods take the positions of some blocks that read the outcome.
 */
final class OutcomeSlopes {
    private final StackJacobian stack;
    private final Evaluation at;
    private final Optional<String> outcome;
    private final @Nullable RowSlopes[] slopes;

    OutcomeSlopes(StackJacobian stack, Evaluation at, Optional<String> outcome) {
        this.stack = stack;
        this.at = at;
        this.outcome = outcome;
        slopes = new RowSlopes[stack.blocks.size()];
    }

    RowSlopes of(int block) {
        RowSlopes z = slopes[block];
        if (z == null) {
            z = stack.blocks.get(block).slopes(at, outcome.orElseThrow());
            slopes[block] = z;
        }
        return z;
    }

    /** Returns the derivative of an absorbed effect's residual in each person's outcome. */
    double[] of(GroupEffect effect) {
        return at.slope(effect.residual(), outcome.orElseThrow());
    }

    /** Returns z_i' u for a range of rows. */
    double[] times(int[] readers, StackVector u, int from, int to) {
        double[] products = new double[to - from];
        for (int b : readers) {
            RowSlopes z = of(b);
            if (!at.batch().isZero(z.factor())) {
                double[] index = Vectors.combination(z.columns(), u.of(b), from, to);
                Vectors.multiply(index, Arrays.copyOfRange(z.factor(), from, to));
                Vectors.add(products, 1, index);
            }
        }
        return products;
    }

    /** Returns the sum of z_i times a value, over the rows from some first one. */
    double[] weightedSum(int[] readers, double[] values, int from) {
        int size = 0;
        for (int b : readers) {
            size += of(b).columns().length;
        }
        double[] sums = new double[size];
        int next = 0;
        for (int b : readers) {
            double[] weighted = Vectors.product(values, Arrays.copyOfRange(of(b).factor(), from, from + values.length));
            for (double[] column : of(b).columns()) {
                sums[next++] = Vectors.dotRange(weighted, column, from);
            }
        }
        return sums;
    }
}
