package org.cacekit.engine.internal.stack;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.support.Indices;

/** Draws units with replacement. They are copied, not weighted, so that any block can be refitted on them. */
final class Resampling {
    private Resampling() {}

    /** Returns a sample with as many units in each group as the data have. */
    static List<Batch> within(List<Batch> batches, Design design, RandomGenerator random) {
        int[] group = batches.stream()
                .flatMapToInt(batch -> IntStream.range(0, batch.clusters()).map(j -> design.stratum(batch, j)))
                .toArray();
        int[] order = Indices.sortedBy(group, Arrays.stream(group).max().orElse(0) + 1);
        int[] runs = Indices.runs(Indices.pick(group, order));
        int[] copies = new int[group.length];
        for (int g = 0; g + 1 < runs.length; g++) {
            for (int draw = runs[g]; draw < runs[g + 1]; draw++) {
                copies[order[random.nextInt(runs[g], runs[g + 1])]]++;
            }
        }
        return copies(batches, copies);
    }

    /** Returns all units but one. */
    static List<Batch> without(List<Batch> batches, long unit) {
        int[] copies = new int[batches.stream().mapToInt(Batch::clusters).sum()];
        Arrays.fill(copies, 1);
        copies[(int) Objects.checkIndex(unit, copies.length)] = 0;
        return copies(batches, copies);
    }

    private static List<Batch> copies(List<Batch> batches, int[] copies) {
        List<Batch> sample = new ArrayList<>();
        int first = 0;
        for (Batch batch : batches) {
            int[] own = Arrays.copyOfRange(copies, first, first + batch.clusters());
            first += own.length;
            if (Arrays.stream(own).allMatch(count -> count == 1)) {
                sample.add(batch);
            } else if (Arrays.stream(own).anyMatch(count -> count > 0)) {
                sample.add(copy(batch, own));
            }
        }
        return sample;
    }

    private static Batch copy(Batch batch, int[] copies) {
        IntStream.Builder rows = IntStream.builder();
        int[] starts = new int[Arrays.stream(copies).sum() + 1];
        int unit = 0;
        for (int j = 0; j < copies.length; j++) {
            for (int copy = 0; copy < copies[j]; copy++, unit++) {
                for (int row = batch.start(j); row < batch.start(j + 1); row++) {
                    rows.add(row);
                }
                starts[unit + 1] = starts[unit] + batch.start(j + 1) - batch.start(j);
            }
        }
        int[] picked = rows.build().toArray();
        Map<String, double[]> columns = new LinkedHashMap<>();
        batch.columnNames().forEach(name -> columns.put(name, Indices.pick(batch.column(name), picked)));
        return Batch.of(columns, starts);
    }
}
