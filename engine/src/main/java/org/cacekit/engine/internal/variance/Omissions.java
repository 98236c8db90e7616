package org.cacekit.engine.internal.variance;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cacekit.api.equations.Absorption;
import org.cacekit.api.equations.Contributions;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.common.Vectors;

/** Leaves out the units of one batch, one at a time, by one Newton step. One solve serves all estimands. */
final class Omissions {
    private static final double NEGLIGIBLE = 1e-7;

    final Factored whole;

    /** For each block, how its absorbed effects change without each unit. */
    final List<List<Absorption>> absorptions;

    private final StackJacobian stack;
    private final List<Contributions> parts;
    private final List<double[][]> scores;

    /**
     * What leaving out one unit does.
     *
     * @param rest G - G_j
     * @param values L' (G - G_j)^-1 psi_j for each estimand
     * @param unidentified the estimands that move along a direction which the other units leave open
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Omission(Factored rest, double[] values, BitSet unidentified) {}

    Omissions(StackJacobian stack, Evaluation at) {
        this.stack = stack;
        whole = new Factored(stack, at.backend());
        parts = stack.blocks.stream().map(block -> block.over(at)).toList();
        scores = parts.stream().map(Contributions::scores).toList();
        absorptions = parts.stream().map(Contributions::absorptions).toList();
        for (int b = 0; b < parts.size(); b++) {
            for (Absorption absorption : absorptions.get(b)) {
                double[] residuals =
                        at.batch().sumByCluster(at.value(absorption.effect().residual()));
                for (int k = 0; k < scores.get(b).length; k++) {
                    Vectors.add(scores.get(b)[k], -1, Vectors.product(absorption.shifts()[k], residuals));
                }
            }
        }
    }

    Omission without(int unit) {
        Factored rest = whole.without(parts, unit);
        double[][] step = new double[parts.size()][];
        for (int b = 0; b < step.length; b++) {
            step[b] = new double[scores.get(b).length];
            for (int k = 0; k < step[b].length; k++) {
                step[b][k] = scores.get(b)[k][unit];
            }
        }
        rest.solve(step, 0);
        double[] values = new double[stack.gradients.length];
        for (int e = 0; e < values.length; e++) {
            values[e] = StackJacobian.dot(stack.gradients[e], step);
        }
        return new Omission(rest, values, unidentified(rest, unit));
    }

    private BitSet unidentified(Factored rest, int unit) {
        BitSet found = new BitSet();
        for (int b = 0; b < parts.size(); b++) {
            int block = b;
            for (int k = 0; k < stack.scales[b].length; k++) {
                if (stack.scales[b][k] > 0 && !rest.inverse(b).identifies(k)) {
                    double[][] direction = Arrays.stream(stack.scales)
                            .map(own -> new double[own.length])
                            .toArray(double[][]::new);
                    direction[b] = rest.inverse(b).nullDirection(k);
                    rest.solve(direction, b + 1);
                    mark(found, gradient -> moves(gradient, direction, block));
                }
            }
            for (Absorption absorption : absorptions.get(b)) {
                if (absorption.undetermined()[unit]) {
                    mark(found, gradient -> gradient[block].length > 0);
                }
            }
        }
        return found;
    }

    private void mark(BitSet estimands, Predicate<double[][]> test) {
        IntStream.range(0, stack.gradients.length)
                .filter(e -> test.test(stack.gradients[e]))
                .forEach(estimands::set);
    }

    private static boolean moves(double[][] gradient, double[][] direction, int open) {
        double size = 0;
        for (int b = 0; b < gradient.length; b++) {
            size += Vectors.largest(gradient[b])
                    * Math.max(Vectors.largest(direction[b]), Vectors.largest(direction[open]));
        }
        return Math.abs(StackJacobian.dot(gradient, direction)) > NEGLIGIBLE * size;
    }
}
