package org.cacekit.estimators.internal.encode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.support.Vectors;
import org.cacekit.api.trial.Regressor;
import org.cacekit.estimators.internal.fold.Indices;
import org.cacekit.estimators.internal.fold.Pieces;
import org.cacekit.estimators.internal.sample.Blocking;
import org.cacekit.estimators.internal.sample.People;
import org.cacekit.estimators.internal.sample.Selection;
import org.cacekit.estimators.internal.source.Levels;
import org.cacekit.estimators.internal.source.Rows;

/** Packs a piece's people into batches of whole units. A batch holds one arm where it can, so the other's work is skipped. */
record Encoder(Selection selection, Blocking blocking, List<Feature> features, List<Regressor> regressors)
        implements Pieces.Splitter<Rows, Batch> {
    /** With twenty covariates and the quantities computed from them, this many rows fit a second-level cache. */
    private static final int BATCH_ROWS = 1024;

    private static final int BOTH_ARMS = 2;

    @Override
    public List<Batch> split(Rows piece) {
        People people = new People(piece, selection, blocking);
        int[] starts = unitStarts(people);
        int[] arms = new int[starts.length - 1];
        Arrays.setAll(arms, j -> isSmall(people, starts[j]) ? BOTH_ARMS : (int) people.treated[starts[j]]);
        int[] order = Indices.sortedBy(arms, BOTH_ARMS + 1);
        List<Batch> batches = new ArrayList<>();
        for (int from = 0, to = 0; from < order.length; from = to) {
            for (int rows = 0; to < order.length && rows < BATCH_ROWS && arms[order[to]] == arms[order[from]]; to++) {
                rows += starts[order[to] + 1] - starts[order[to]];
            }
            batches.add(batch(people, starts, Arrays.copyOfRange(order, from, to)));
        }
        return batches;
    }

    /** A unit is a cluster, or all clusters of a small block. */
    private int[] unitStarts(People people) {
        int[] starts = people.clusterStarts;
        return Indices.pick(
                starts,
                Indices.where(
                        starts.length,
                        j -> j == 0
                                || j == starts.length - 1
                                || !isSmall(people, starts[j])
                                || people.block[starts[j]] != people.block[starts[j - 1]]));
    }

    private boolean isSmall(People people, int person) {
        return !blocking.kept().isEmpty()
                && blocking.kept().get((int) people.block[person]).small();
    }

    private Batch batch(People people, int[] unitStarts, int[] units) {
        int[] starts = new int[units.length + 1];
        for (int j = 0; j < units.length; j++) {
            starts[j + 1] = starts[j] + unitStarts[units[j] + 1] - unitStarts[units[j]];
        }
        int[] members = members(unitStarts, units, starts);

        Rows rows = people.rows.pick(members);
        Map<String, double[]> columns = new LinkedHashMap<>();
        double[] treated = Indices.pick(people.treated, members);
        double[] control = Vectors.filled(treated.length, 1);
        Vectors.add(control, -1, treated);
        columns.put(TrialColumns.TREATED, treated);
        columns.put(TrialColumns.CONTROL, control);
        columns.put(TrialColumns.RECEIPT, Indices.pick(people.receipt, members));
        columns.put(TrialColumns.OUTCOME, rows.numbers(selection.outcome()));
        columns.put(TrialColumns.WEIGHT, Indices.pick(people.weight, members));
        if (!blocking.kept().isEmpty()) {
            columns.put(TrialColumns.SURVEY_WEIGHT, Indices.pick(people.surveyWeight, members));
            addBlocks(Indices.pick(people.block, members), columns);
        }
        for (int f = 0; f < features.size(); f++) {
            columns.put(regressors.get(f).column(), standardized(features.get(f).values(rows), regressors.get(f)));
        }
        return Batch.of(columns, starts, labels(rows, starts));
    }

    private static int[] members(int[] unitStarts, int[] units, int[] starts) {
        int[] members = new int[starts[units.length]];
        for (int j = 0; j < units.length; j++) {
            for (int i = starts[j]; i < starts[j + 1]; i++) {
                members[i] = unitStarts[units[j]] + i - starts[j];
            }
        }
        return members;
    }

    private void addBlocks(double[] block, Map<String, double[]> columns) {
        columns.put(TrialColumns.BLOCK, block);
        Map<Integer, double[]> present = new HashMap<>();
        for (int i = 0; i < block.length; i++) {
            if (!blocking.kept().get((int) block[i]).small()) {
                present.computeIfAbsent((int) block[i], position -> new double[block.length])[i] = 1;
            }
        }
        double[] zeros = new double[block.length];
        for (Blocking.Kept kept : blocking.withEffects()) {
            int position = blocking.position(kept.text());
            columns.put(TrialColumns.blockEffect(position), present.getOrDefault(position, zeros));
        }
    }

    /** A unit is labelled by its first cluster. Only subgroups need that, to find the units that they share. */
    private List<String> labels(Rows rows, int[] starts) {
        if (selection.subgroup() == null || selection.spec().cluster().isEmpty()) {
            return List.of();
        }
        Levels clusters = rows.pick(Arrays.copyOf(starts, starts.length - 1))
                .levels(selection.spec().cluster().get());
        return Arrays.stream(clusters.codes()).mapToObj(clusters::text).toList();
    }

    private static double[] standardized(double[] values, Regressor regressor) {
        double centre = regressor.centre();
        double factor = 1 / regressor.scale();
        for (int i = 0; i < values.length; i++) {
            values[i] = (values[i] - centre) * factor;
        }
        return values;
    }
}
