package org.cacekit.engine.internal.sample;

import java.io.Serializable;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.cacekit.api.DataException;
import org.cacekit.common.Names;

/**
 * How the units of {@code --variance-cluster} lie among the arms and blocks.
 *
 * @param withinBlocks whether each lies in one block
 * @param mixArms whether any holds both arms
 * @param effectsBetweenUnits the block effects that cost a degree of freedom; one that lies within a unit costs none
 */
record VarianceClusters(long count, boolean withinBlocks, boolean mixArms, int effectsBetweenUnits)
        implements Serializable {
    /** Takes the blocks' counts in the order of those kept; without blocks, the whole trial's. */
    static VarianceClusters of(String column, List<BlockCounts> blocks, List<Blocking.Kept> kept) {
        Set<String> controls = new HashSet<>();
        Set<String> all = new HashSet<>();
        Set<String> ofSmallBlocks = new HashSet<>();
        long memberships = 0;
        int spanning = 0;
        for (int b = 0; b < blocks.size(); b++) {
            Set<String> units = blocks.get(b).allUnits();
            controls.addAll(blocks.get(b).units.get(0));
            all.addAll(blocks.get(b).units.get(1));
            memberships += units.size();
            if (kept.isEmpty() || !kept.get(b).small()) {
                spanning += units.size() > 1 ? 1 : 0;
            } else if (units.size() == 1) {
                ofSmallBlocks.addAll(units);
            } else {
                throw new DataException("Block " + Names.quote(kept.get(b).label())
                        + " has a single cluster in one arm, and so is one unit, but it lies in "
                        + Names.list(new TreeSet<>(units))
                        + " of --variance-cluster " + Names.quote(column)
                        + ". Name a column that holds such blocks whole.");
            }
        }
        boolean mixArms = !Collections.disjoint(controls, all);
        all.addAll(controls);
        spanning += ofSmallBlocks.size() > 1 ? 1 : 0;
        return new VarianceClusters(all.size(), memberships == all.size(), mixArms, Math.max(0, spanning - 1));
    }
}
