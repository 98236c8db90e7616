package org.cacekit.engine.internal.variance;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.variance.Fit;

/** Finds which of some blocks' scores change when the outcome is set to 0, and so do read it. */
record OutcomeUse(List<Block> blocks, String outcome) implements Fold<Evaluation, BitSet> {
    /** Returns those of some estimands' blocks that read the outcome. It makes a pass only if one says that it may. */
    static List<Block> in(Fit fit, List<Estimand> estimands, String outcome) {
        List<Block> blocks = Stacks.of(estimands).stream()
                .filter(block -> block.reads(outcome))
                .toList();
        return blocks.isEmpty()
                ? blocks
                : fit.fold(new OutcomeUse(blocks, outcome)).stream()
                        .mapToObj(blocks::get)
                        .toList();
    }

    @Override
    public BitSet empty() {
        return new BitSet();
    }

    @Override
    public void add(BitSet found, Evaluation at) {
        Batch blank = at.batch().with(outcome, new double[at.batch().rows()]);
        Evaluation without = new Evaluation(blank, at.parameters(), at.backend());
        for (int b = 0; b < blocks.size(); b++) {
            Block block = blocks.get(b);
            if (!found.get(b)
                    && !Arrays.deepEquals(
                            block.over(at).scores(), block.over(without).scores())) {
                found.set(b);
            }
        }
    }

    @Override
    public void merge(BitSet found, BitSet later) {
        found.or(later);
    }
}
