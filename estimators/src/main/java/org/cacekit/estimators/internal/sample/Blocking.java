package org.cacekit.estimators.internal.sample;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.cacekit.api.data.Column;
import org.cacekit.api.support.Vectors;

/**
 * How the randomization blocks enter an analysis. One that holds a single arm is dropped. A small one, with a single
 * cluster in some arm, is one unit and shares an intercept with the other small ones. The rest get their own.
 */
public final class Blocking implements Serializable {
    private static final long serialVersionUID = 1L;

    /** A block that is analysed, with its text as {@link Column#text} gives it and its weighted share treated. */
    public record Kept(String text, String label, double shareTreated, boolean small) implements Serializable {}

    private final List<Kept> kept = new ArrayList<>();
    private final Map<String, Integer> positions = new HashMap<>();
    private final List<String> oneArmed = new ArrayList<>();
    private long oneArmedPeople;
    private long clustersSaved;

    public Blocking(Tally tally) {
        new TreeMap<>(tally.blocks()).forEach((text, counts) -> {
            if (counts.fewestClusters() == 0) {
                oneArmed.add(counts.label);
                oneArmedPeople += counts.people;
                return;
            }
            boolean small = counts.fewestClusters() < 2;
            positions.put(text, kept.size());
            kept.add(new Kept(text, counts.label, counts.weight[1] / Vectors.sum(counts.weight), small));
            clustersSaved += small ? (long) Vectors.sum(counts.clusters) - 1 : 0;
        });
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

    /** Returns the blocks that get an indicator: all large ones but the first, or all if small ones hold the intercept. */
    public List<Kept> withEffects() {
        List<Kept> large = kept.stream().filter(block -> !block.small()).toList();
        return large.size() < kept.size() || large.isEmpty() ? large : large.subList(1, large.size());
    }

    public long units(long clusters) {
        return clusters - clustersSaved;
    }

    /** Returns the labels of the blocks that were dropped. */
    public List<String> oneArmed() {
        return oneArmed;
    }

    public long oneArmedPeople() {
        return oneArmedPeople;
    }
}
