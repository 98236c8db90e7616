package org.cacekit.engine.internal.sample;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.cacekit.api.data.Column;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.Vectors;
import org.cacekit.engine.source.Grouping;
import org.jspecify.annotations.Nullable;

/**
 * How the randomization blocks enter an analysis. One that holds a single arm is dropped. A small one, with a single
 * cluster in some arm, is one unit and shares an intercept with the other small ones. The rest get their own, which
 * is absorbed if there are many.
 */
public final class Blocking implements Serializable {
    private static final long serialVersionUID = 1L;

    /** With fewer blocks than this, indicators cost less. */
    private static final int FEWEST_ABSORBED = 12;

    /** An absorbed block lies in one batch. */
    private static final int MOST_PEOPLE_ABSORBED = 20_000;

    /** A block that is analysed, with its text as {@link Column#text} gives it and its weighted share treated. */
    public record Kept(String text, String label, double shareTreated, boolean small) implements Serializable {}

    private final List<Kept> kept = new ArrayList<>();
    private final Map<String, Integer> positions = new HashMap<>();
    private final List<String> oneArmed = new ArrayList<>();
    private final List<String> withSilentArm = new ArrayList<>();
    private final BitSet absorbed = new BitSet();
    private final @Nullable VarianceClusters above;
    private final Headcount inOneArmed = new Headcount();
    private long clustersSaved;

    public Blocking(Screening screening, Specification spec, boolean mayAbsorb) {
        List<BlockCounts> analysed = new ArrayList<>();
        new TreeMap<>(screening.blocks()).forEach((text, counts) -> {
            if (spec.block().isEmpty()) {
                analysed.add(counts);
            } else if (counts.fewestClusters() == 0) {
                oneArmed.add(counts.label);
                int arm = counts.clusters[1] > 0 ? 1 : 0;
                inOneArmed.people[arm] += counts.people;
                inOneArmed.clusters[arm] += (long) counts.clusters[arm];
            } else {
                keep(text, counts);
                analysed.add(counts);
                if (Math.min(counts.respondents[0], counts.respondents[1]) == 0) {
                    withSilentArm.add(counts.label);
                }
            }
        });
        above = spec.varianceCluster()
                .map(column -> VarianceClusters.of(column, analysed, kept))
                .orElse(null);
        if (mayAbsorb) {
            withEffects().stream()
                    .mapToInt(block -> position(block.text()))
                    .filter(b -> canAbsorb(analysed.get(b)))
                    .forEach(absorbed::set);
        }
        if (absorbed.cardinality() < FEWEST_ABSORBED) {
            absorbed.clear();
        }
    }

    /** Returns the labels of the blocks that attrition weights keep though nobody in one of their arms responds. */
    List<String> withSilentArm() {
        return withSilentArm;
    }

    public List<Kept> kept() {
        return kept;
    }

    /** Returns a block's position among those kept, or -1. */
    public int position(String text) {
        return positions.getOrDefault(text, -1);
    }

    /** Returns the texts of the small blocks. */
    public Set<String> small() {
        return kept.stream().filter(Kept::small).map(Kept::text).collect(Collectors.toUnmodifiableSet());
    }

    /** Returns the blocks that get an effect: all large ones but the first, or all if small ones hold the intercept. */
    public List<Kept> withEffects() {
        List<Kept> large = kept.stream().filter(block -> !block.small()).toList();
        return large.size() < kept.size() || large.isEmpty() ? large : large.subList(1, large.size());
    }

    public boolean isAbsorbed(int position) {
        return absorbed.get(position);
    }

    public boolean absorbsAny() {
        return !absorbed.isEmpty();
    }

    /** Returns m, given the number of clusters. */
    public long units(long clusters) {
        return above == null ? clusters - clustersSaved : above.count();
    }

    /** Returns the degrees of freedom that the block effects take from the jackknife. */
    public int effectsBetweenUnits() {
        return above == null ? withEffects().size() : above.effectsBetweenUnits();
    }

    /** Tells whether some variance cluster holds both arms. */
    public boolean hasMixedVarianceClusters() {
        return above != null && above.mixArms();
    }

    /** Returns what must stay together, so that a batch holds whole units and whole absorbed blocks. */
    public Grouping grouping(Specification spec) {
        Set<String> whole = new HashSet<>(above == null ? small() : Set.of());
        List<String> nested = new ArrayList<>();
        spec.varianceCluster().ifPresent(nested::add);
        if (above == null || above.withinBlocks()) {
            absorbed.stream().forEach(position -> whole.add(kept.get(position).text()));
        } else {
            nested.add(spec.block().orElseThrow());
        }
        spec.cluster().ifPresent(nested::add);
        return new Grouping(
                whole.isEmpty() ? null : spec.block().orElseThrow(),
                whole,
                nested.stream().distinct().toList());
    }

    /** Returns the labels of the blocks that were dropped. */
    public List<String> oneArmed() {
        return oneArmed;
    }

    public long oneArmedPeople() {
        return inOneArmed.total();
    }

    Headcount inOneArmed() {
        return inOneArmed;
    }

    private void keep(String text, BlockCounts counts) {
        boolean small = counts.fewestClusters() < 2;
        positions.put(text, kept.size());
        kept.add(new Kept(text, counts.label, counts.weight[1] / Vectors.sum(counts.weight), small));
        clustersSaved += small ? (long) Vectors.sum(counts.clusters) - 1 : 0;
    }

    private boolean canAbsorb(BlockCounts block) {
        double units =
                above == null ? Vectors.sum(block.clusters) : block.allUnits().size();
        boolean holdsWholeUnits = above == null || above.withinBlocks();
        return units == 1 || (holdsWholeUnits && block.people <= MOST_PEOPLE_ABSORBED);
    }
}
