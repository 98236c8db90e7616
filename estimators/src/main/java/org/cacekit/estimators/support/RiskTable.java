package org.cacekit.estimators.support;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.common.Indices;
import org.cacekit.common.Vectors;

/**
 * The weight that leaves follow-up at each distinct time, and how much of that by the event. It is immutable.
 *
 * @param times in rising order
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record RiskTable(double[] times, double[] leaving, double[] events) implements Serializable {
    /** The table of nobody. */
    private static final RiskTable EMPTY = new RiskTable(new double[0], new double[0], new double[0]);

    /** The cells of arm and receipt, within each of which censoring is taken to say nothing of the time. */
    public static final int CELLS = 4;

    /** Returns each person's cell: 2 if treated, and 1 more if served. */
    public static double[] cells(Batch batch) {
        double[] cells = batch.column(TrialColumns.RECEIPT).clone();
        Vectors.add(cells, 2, batch.column(TrialColumns.TREATED));
        return cells;
    }

    /** Returns the table of each cell's people of positive weight. */
    public static RiskTable[] byCell(Batch batch, double[] time, double[] event, double[] weight) {
        double[] cells = cells(batch);
        return IntStream.range(0, CELLS)
                .mapToObj(cell ->
                        of(Indices.where(time.length, i -> cells[i] == cell && weight[i] > 0), time, event, weight))
                .toArray(RiskTable[]::new);
    }

    private static RiskTable of(int[] people, double[] time, double[] event, double[] weight) {
        double[] sorted =
                Arrays.stream(people).mapToDouble(i -> time[i] + 0.0).sorted().toArray();
        double[] times = Indices.pick(sorted, Indices.where(sorted.length, k -> k == 0 || sorted[k] > sorted[k - 1]));
        RiskTable table = new RiskTable(times, new double[times.length], new double[times.length]);
        for (int i : people) {
            int k = table.upTo(time[i]) - 1;
            table.leaving[k] += weight[i];
            table.events[k] += weight[i] * event[i];
        }
        return table;
    }

    /** Returns the table of these people and some others. */
    public RiskTable plus(RiskTable other) {
        int most = times.length + other.times.length;
        RiskTable sum = new RiskTable(new double[most], new double[most], new double[most]);
        int size = 0;
        for (int a = 0, b = 0; a + b < most; ) {
            boolean own = b == other.times.length || (a < times.length && times[a] <= other.times[b]);
            RiskTable from = own ? this : other;
            int k = own ? a++ : b++;
            size += size > 0 && sum.times[size - 1] == from.times[k] ? 0 : 1;
            sum.times[size - 1] = from.times[k];
            sum.leaving[size - 1] += from.leaving[k];
            sum.events[size - 1] += from.events[k];
        }
        return size == most
                ? sum
                : new RiskTable(
                        Arrays.copyOf(sum.times, size),
                        Arrays.copyOf(sum.leaving, size),
                        Arrays.copyOf(sum.events, size));
    }

    /** Returns the number of its times that are no later than a given one. */
    public int upTo(double time) {
        int at = Arrays.binarySearch(times, time + 0.0);
        return at >= 0 ? at + 1 : -at - 1;
    }

    /** Returns the weight at risk at each time, and then 0. Those who are censored at a time are still at risk of its events. */
    public double[] atRisk() {
        double[] atRisk = new double[times.length + 1];
        for (int k = times.length - 1; k >= 0; k--) {
            atRisk[k] = atRisk[k + 1] + leaving[k];
        }
        return atRisk;
    }

    /** Returns the hazard at each time: the weight of its events over that at risk. */
    public double[] hazards() {
        double[] atRisk = atRisk();
        return IntStream.range(0, times.length)
                .mapToDouble(k -> events[k] / atRisk[k])
                .toArray();
    }

    /** Returns the Kaplan-Meier curve before the first time, and then after each. */
    public double[] survival() {
        double[] hazards = hazards();
        double[] survival = Vectors.filled(times.length + 1, 1);
        for (int k = 0; k < times.length; k++) {
            survival[k + 1] = survival[k] * (1 - hazards[k]);
        }
        return survival;
    }

    /**
     * A pass that makes the table of each cell. Its result is a list of parts, of which only those of like size are joined
     * on the way, so that no time is copied more than a few times.
     */
    @SuppressWarnings("NonApiType") // A result must be serializable.
    public interface ByCell<T> extends Fold<T, ArrayList<RiskTable[]>> {
        /** Returns the tables of one piece of the data. */
        RiskTable[] of(T piece);

        /** Returns the tables of all the data, from what runs this pass. */
        default RiskTable[] run(Function<Fold<T, ArrayList<RiskTable[]>>, List<RiskTable[]>> fold) {
            List<RiskTable[]> parts = fold.apply(this);
            RiskTable[] total = {EMPTY, EMPTY, EMPTY, EMPTY};
            for (int k = parts.size() - 1; k >= 0; k--) {
                total = joined(parts.get(k), total);
            }
            return total;
        }

        @Override
        default ArrayList<RiskTable[]> empty() {
            return new ArrayList<>();
        }

        @Override
        default void add(ArrayList<RiskTable[]> parts, T piece) {
            push(parts, of(piece));
        }

        @Override
        default void merge(ArrayList<RiskTable[]> parts, ArrayList<RiskTable[]> later) {
            later.forEach(part -> push(parts, part));
        }

        private static void push(List<RiskTable[]> parts, RiskTable[] part) {
            RiskTable[] last = part;
            while (!parts.isEmpty() && size(parts.get(parts.size() - 1)) <= 1.5 * size(last)) {
                last = joined(parts.remove(parts.size() - 1), last);
            }
            parts.add(last);
        }

        private static int size(RiskTable[] cells) {
            return Stream.of(cells).mapToInt(cell -> cell.times.length).sum();
        }

        private static RiskTable[] joined(RiskTable[] first, RiskTable[] second) {
            return IntStream.range(0, CELLS)
                    .mapToObj(cell -> first[cell].plus(second[cell]))
                    .toArray(RiskTable[]::new);
        }
    }
}
