package org.cacekit.engine.internal.sample;

import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cacekit.common.Vectors;

/** What one block holds. The arrays have the controls first and the treated second. */
final class BlockCounts implements Serializable {
    private static final long serialVersionUID = 1L;

    final String label;
    final double[] clusters = new double[2];
    final double[] weight = new double[2];
    final double[] respondents = new double[2];

    /** The values of any variance cluster. */
    final List<Set<String>> units = List.of(new HashSet<>(), new HashSet<>());

    long people;

    BlockCounts(String label) {
        this.label = label;
    }

    void add(BlockCounts later) {
        Vectors.add(clusters, 1, later.clusters);
        Vectors.add(weight, 1, later.weight);
        Vectors.add(respondents, 1, later.respondents);
        people += later.people;
        units.get(0).addAll(later.units.get(0));
        units.get(1).addAll(later.units.get(1));
    }

    Set<String> allUnits() {
        Set<String> all = new HashSet<>(units.get(0));
        all.addAll(units.get(1));
        return all;
    }

    double fewestClusters() {
        return Math.min(clusters[0], clusters[1]);
    }
}
