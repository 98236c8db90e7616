package org.cacekit.engine.internal.encode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.common.Indices;
import org.cacekit.common.Vectors;
import org.cacekit.engine.encode.EncodedSample;
import org.cacekit.engine.internal.sample.Blocking;
import org.cacekit.engine.internal.sample.People;
import org.cacekit.engine.internal.sample.Selection;
import org.cacekit.engine.source.Pieces;
import org.cacekit.engine.source.Rows;

/**
 * Packs a piece's people into batches of whole units and whole absorbed blocks. A batch holds one arm where it can, so
 * that the other's work is skipped.
 *
 * @param laterOutcomes other outcomes of the same people, which batches carry for {@link #turningTo}
 */
public record Encoder(
        Selection selection,
        Blocking blocking,

        List<String> laterOutcomes,
        List<Feature> features,
        List<Regressor> regressors)
        implements Pieces.Splitter<Rows, Batch> {
    /** With blocks only: the design weight before it was divided by the chance of the person's arm. */
    public static final String SURVEY_WEIGHT = "survey weight";

    /** With twenty covariates and the quantities computed from them, this many rows fit a second-level cache. */
    private static final int BATCH_ROWS = 1024;

    /** Absorbed effects take many arrays for each unit, which die young only if the batch is soon done. */
    private static final int ABSORBING_BATCH_UNITS = 96;

    private static final int BOTH_ARMS = 2;

    /** Returns what makes one of the later outcomes the outcome of a batch. */
    static Pieces.Splitter<Batch, Batch> turningTo(String outcome) {
        return batch -> List.of(batch.with(TrialColumns.OUTCOME, batch.column(later(outcome))));
    }

    @Override
    public List<Batch> split(Rows piece) {
        People people = new People(piece, selection, blocking);
        int[] starts = unitStarts(people);
        int[] arms = new int[starts.length - 1];
        Arrays.setAll(arms, j -> arm(people, starts[j], starts[j + 1]));
        int[] order = Indices.sortedBy(arms, BOTH_ARMS + 1);
        int mostUnits = blocking.absorbsAny() ? ABSORBING_BATCH_UNITS : BATCH_ROWS;
        List<Batch> batches = new ArrayList<>();
        for (int from = 0, to = 0; from < order.length; from = to) {
            for (int rows = 0;
                    to < order.length
                            && arms[order[to]] == arms[order[from]]
                            && ((rows < BATCH_ROWS && to - from < mostUnits)
                                    || continuesAbsorbed(people, starts[order[to]]));
                    to++) {
                rows += starts[order[to] + 1] - starts[order[to]];
            }
            batches.add(batch(people, starts, Arrays.copyOfRange(order, from, to)));
        }
        return batches;
    }

    /** A unit is a variance cluster, or else a cluster or all clusters of a small block. */
    private int[] unitStarts(People people) {
        Optional<String> above = selection.spec().varianceCluster();
        if (above.isPresent()) {
            return Indices.runs(people.rows.levels(above.get()).codes());
        }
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

    /** The units of an absorbed block count as of both arms, which keeps them together. */
    private int arm(People people, int from, int to) {
        boolean mixed = blocking.isAbsorbed((int) people.block[from]);
        for (int i = from + 1; i < to && !mixed; i++) {
            mixed = people.treated[i] != people.treated[from];
        }
        return mixed ? BOTH_ARMS : (int) people.treated[from];
    }

    private boolean continuesAbsorbed(People people, int person) {
        return person > 0
                && blocking.isAbsorbed((int) people.block[person])
                && people.block[person] == people.block[person - 1];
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
        double[] block = Indices.pick(people.block, members);
        columns.put(TrialColumns.TREATED, treated);
        columns.put(TrialColumns.CONTROL, control);
        columns.put(TrialColumns.RESPONDS, Indices.pick(people.responds, members));
        columns.put(TrialColumns.RECEIPT, Indices.pick(people.receipt, members));
        columns.put(TrialColumns.OUTCOME, Indices.pick(people.outcome, members));
        columns.put(TrialColumns.WEIGHT, Indices.pick(people.weight, members));
        columns.put(TrialColumns.BLOCK, block);
        double[] small = new double[block.length];
        for (int i = 0; !blocking.kept().isEmpty() && i < small.length; i++) {
            small[i] = isSmall(people, members[i]) ? 1 : 0;
        }
        columns.put(TrialColumns.SMALL_BLOCK, small);
        columns.put(
                TrialColumns.ABSORBED,
                blocking.absorbsAny()
                        ? Arrays.stream(block)
                                .map(b -> blocking.isAbsorbed((int) b) ? b + 1 : 0)
                                .toArray()
                        : new double[block.length]);
        if (!blocking.kept().isEmpty()) {
            columns.put(SURVEY_WEIGHT, Indices.pick(people.surveyWeight, members));
        }
        double[] responds = Objects.requireNonNull(columns.get(TrialColumns.RESPONDS));
        measures().forEach((name, column) -> columns.put(name, People.ofRespondents(rows.numbers(column), responds)));
        columns.put(
                EncodedSample.ROW,
                Arrays.stream(rows.positions()).asDoubleStream().toArray());
        for (int f = 0; f < features.size(); f++) {
            columns.put(regressors.get(f).column(), standardized(features.get(f).values(rows), regressors.get(f)));
        }
        return Batch.of(columns, starts, labels(people, Indices.pick(unitStarts, units)));
    }

    /** Returns the other columns that only those who respond have, by the names under which batches hold them. */
    private Map<String, String> measures() {
        Map<String, String> columns = new LinkedHashMap<>();
        laterOutcomes.forEach(outcome -> columns.put(later(outcome), outcome));
        selection.spec().furtherOutcomes().forEach(name -> columns.put(TrialColumns.furtherOutcome(name), name));
        selection.spec().dose().ifPresent(name -> columns.put(TrialColumns.DOSE, name));
        if (selection.transformed() != null) {
            columns.put(TrialColumns.RECORDED_OUTCOME, selection.outcome());
        }
        return columns;
    }

    private static String later(String outcome) {
        return "later outcome " + outcome;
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

    /** Labels name units in warnings, and let subgroups find the units that they share. People have none. */
    private List<String> labels(People people, int[] firstPeople) {
        Specification spec = selection.spec();
        if (spec.varianceCluster().or(spec::cluster).or(spec::block).isEmpty()) {
            return List.of();
        }
        List<String> labels = new ArrayList<>();
        for (int person : firstPeople) {
            labels.add(spec.varianceCluster()
                    .or(isSmall(people, person) ? spec::block : spec::cluster)
                    .map(name -> name + "="
                            + people.rows.column(name).text(people.rows.positions()[person]))
                    .orElse(""));
        }
        return labels;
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
