package org.cacekit.engine.internal.variance;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cacekit.api.equations.Absorption;
import org.cacekit.api.equations.Contributions;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.common.Indices;
import org.cacekit.common.Vectors;
import org.cacekit.engine.internal.solve.Inverse;

/** Leaves out the units of one batch, one at a time, by one Newton step. One solve serves all estimands. */
final class Omissions {
    private static final double NEGLIGIBLE = 1e-7;

    final Factored whole;
    final List<Contributions> parts;

    /** For each block, how its absorbed effects change without each unit. */
    final List<List<Absorption>> absorptions;

    /** For each block, psi_j by equation and then by unit, with absorbed effects as they are without the unit. */
    final List<double[][]> scores;

    private final StackJacobian stack;
    private final int units;
    private final BitSet scored = new BitSet();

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
        units = at.batch().clusters();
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
            scored.set(b, !Vectors.isZero(scores.get(b)));
        }
    }

    Omission without(int unit) {
        Factored rest = whole.without(parts, unit);
        StackVector step = new StackVector(parts.size(), b -> Vectors.across(scores.get(b), unit));
        rest.solve(step, 0);
        Omission omission = new Omission(rest, new double[stack.gradients.size()], new BitSet());
        Arrays.setAll(omission.values(), e -> stack.gradients.get(e).dot(step));
        for (int b = 0; b < parts.size(); b++) {
            int block = b;
            markUnidentified(omission, b);
            if (isUndetermined(b, unit)) {
                mark(omission.unidentified(), gradient -> gradient.has(block));
            }
        }
        return omission;
    }

    /** Returns u' psi_j for each unit. */
    double[] firstOrder(StackVector u) {
        double[] values = new double[units];
        for (int b : Indices.where(u.blocks(), i -> u.has(i) && hasScores(i))) {
            Vectors.addCombination(values, scores.get(b), u.of(b));
        }
        return values;
    }

    /** Tells whether some unit has a score in a block, as none has in the other arm's logit. */
    boolean hasScores(int block) {
        return scored.get(block);
    }

    /** Tells whether the rest of a unit's group needs one of a block's absorbed effects, but cannot estimate it. */
    boolean isUndetermined(int block, int unit) {
        for (Absorption absorption : absorptions.get(block)) {
            if (absorption.undetermined()[unit]) {
                return true;
            }
        }
        return false;
    }

    private void markUnidentified(Omission omission, int block) {
        Inverse inverse = omission.rest().inverse(block);
        double[] scale = stack.scales.of(block);
        for (int k : Indices.where(scale.length, i -> scale[i] > 0 && !inverse.identifies(i))) {
            StackVector direction = new StackVector(
                    parts.size(), b -> b == block ? inverse.nullDirection(k) : new double[stack.scales.of(b).length]);
            omission.rest().solve(direction, block + 1);
            mark(omission.unidentified(), gradient -> moves(gradient, direction, block));
        }
    }

    private void mark(BitSet estimands, Predicate<StackVector> test) {
        IntStream.range(0, stack.gradients.size())
                .filter(e -> test.test(stack.gradients.get(e)))
                .forEach(estimands::set);
    }

    private static boolean moves(StackVector gradient, StackVector direction, int open) {
        double size = 0;
        for (int b = 0; b < gradient.blocks(); b++) {
            size += Vectors.largest(gradient.of(b))
                    * Math.max(Vectors.largest(direction.of(b)), Vectors.largest(direction.of(open)));
        }
        return Math.abs(gradient.dot(direction)) > NEGLIGIBLE * size;
    }
}
