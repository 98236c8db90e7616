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
import org.cacekit.common.Indices;
import org.cacekit.common.Vectors;

/** Draws units with replacement, and makes the batches of such a sample. */
public final class Resampling {
    /** In a sample by weights, the column that tells how often a row's unit was drawn. */
    public static final String COPIES = "copies";

    private Resampling() {}

    /** Returns how often each unit is drawn, in a sample with as many in each stratum as the data have. */
    static int[] draw(List<Batch> batches, Design design, RandomGenerator random) {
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
        return copies;
    }

    /** Returns all units but one. */
    static List<Batch> without(List<Batch> batches, long unit) {
        int[] copies = new int[batches.stream().mapToInt(Batch::clusters).sum()];
        Arrays.fill(copies, 1);
        copies[(int) Objects.checkIndex(unit, copies.length)] = 0;
        return copies(batches, copies);
    }

    /** Returns each unit as often as it was drawn, on which any block can be refitted. */
    static List<Batch> copies(List<Batch> batches, int[] copies) {
        return sample(batches, copies, List.of());
    }

    /** Returns each drawn unit once, with some columns of weights multiplied by how often. That is a third less work. */
    static List<Batch> weighted(List<Batch> batches, int[] copies, List<String> weights) {
        return sample(batches, copies, weights);
    }

    private static List<Batch> sample(List<Batch> batches, int[] copies, List<String> weights) {
        List<Batch> sample = new ArrayList<>();
        int first = 0;
        for (Batch batch : batches) {
            int[] own = Arrays.copyOfRange(copies, first, first + batch.clusters());
            first += own.length;
            int[] units = IntStream.range(0, own.length)
                    .flatMap(j -> IntStream.range(0, weights.isEmpty() ? own[j] : Math.min(1, own[j]))
                            .map(copy -> j))
                    .toArray();
            if (Arrays.stream(own).allMatch(count -> count == 1)) {
                sample.add(batch);
            } else if (units.length > 0) {
                sample.add(gather(batch, units, own, weights));
            }
        }
        return sample;
    }

    private static Batch gather(Batch batch, int[] units, int[] copies, List<String> weights) {
        int[] starts = new int[units.length + 1];
        for (int u = 0; u < units.length; u++) {
            starts[u + 1] = starts[u] + batch.start(units[u] + 1) - batch.start(units[u]);
        }
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (String name : batch.columnNames()) {
            double[] column = new double[starts[units.length]];
            double[] source = batch.column(name);
            for (int u = 0; u < units.length && !batch.isZero(source); u++) {
                System.arraycopy(source, batch.start(units[u]), column, starts[u], starts[u + 1] - starts[u]);
            }
            columns.put(name, column);
        }
        if (!weights.isEmpty()) {
            double[] counts = new double[starts[units.length]];
            for (int u = 0; u < units.length; u++) {
                Arrays.fill(counts, starts[u], starts[u + 1], copies[units[u]]);
            }
            weights.forEach(
                    name -> columns.put(name, Vectors.product(counts, Objects.requireNonNull(columns.get(name)))));
            columns.put(COPIES, counts);
        }
        return Batch.of(columns, starts);
    }
}
