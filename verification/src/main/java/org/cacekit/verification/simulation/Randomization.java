package org.cacekit.verification.simulation;

import static org.cacekit.verification.simulation.DesignParameter.BLOCKS;
import static org.cacekit.verification.simulation.DesignParameter.BLOCK_SHARE_GAP;
import static org.cacekit.verification.simulation.DesignParameter.CLUSTERS;
import static org.cacekit.verification.simulation.DesignParameter.PEOPLE;
import static org.cacekit.verification.simulation.DesignParameter.SHARE_TREATED;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;

/** Complete randomization within blocks. A trial without blocks is one block, and one without clusters has clusters of one. */
record Randomization(Scenario scenario) {
    int clusters() {
        return scenario.count(scenario.has(PEOPLE) ? PEOPLE : CLUSTERS);
    }

    int blocks() {
        return scenario.matchedPairs() ? clusters() / 2 : Math.max(1, scenario.count(BLOCKS));
    }

    int size(int block) {
        return clusters() / blocks() + (block < clusters() % blocks() ? 1 : 0);
    }

    int treated(int block) {
        double share = scenario.get(SHARE_TREATED) + scenario.get(BLOCK_SHARE_GAP) * position(block, blocks());
        return scenario.matchedPairs() ? 1 : (int) Math.round(share * size(block));
    }

    /** Returns which of a block's clusters are treated. */
    boolean[] draw(int block, UniformRandomProvider random) {
        boolean[] treated = new boolean[size(block)];
        Arrays.fill(treated, 0, treated(block), true);
        return ArraySampler.shuffle(random, treated);
    }

    /** Places one of several groups on an even scale from -1/2 to 1/2. */
    static double position(int group, int groups) {
        return groups < 2 ? 0 : (double) group / (groups - 1) - 0.5;
    }
}
