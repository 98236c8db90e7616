package org.cacekit.io.internal.expression;

import java.util.Arrays;
import org.cacekit.api.data.NumberColumn.Unit;
import org.cacekit.common.Indices;
import org.cacekit.io.internal.RowGroups;
import org.cacekit.io.internal.expression.Node.Call;
import org.cacekit.io.internal.expression.Node.Literal;

/** Gives each row a statistic of its group. Missing values are skipped, and a row that is in no group gets none. */
final class ColumnStatistics {
    /** R's allowance for a position such as 10 * 0.7, which is just off a whole number. */
    private static final double FUZZ = 4 * Math.ulp(1.0);

    private final Scope scope;
    private final Call call;
    private final RowGroups groups;

    ColumnStatistics(Scope scope, Call call, RowGroups groups) {
        this.scope = scope;
        this.call = call;
        this.groups = groups;
    }

    /** Numbers the rows of each group from 1, in their order. */
    Numbers rowNumbers() {
        int[] counts = new int[groups.count()];
        double[] numbers = new double[scope.rows()];
        for (int row = 0; row < numbers.length; row++) {
            numbers[row] = groups.of(row) == RowGroups.NONE ? Double.NaN : ++counts[groups.of(row)];
        }
        return new Numbers(numbers, Unit.NONE);
    }

    /** Returns the mean, standard deviation, sum or quantile of some numbers, which it uses up. */
    Numbers of(Numbers numbers) {
        if (numbers.areDates() && call.operation() == Operation.SUM) {
            throw scope.refuse(call, "dates cannot be summed. Count their days with days(from, to) first.");
        }
        double[] values = numbers.values;
        int[] keys = new int[values.length];
        Arrays.setAll(keys, row -> Double.isNaN(values[row]) ? RowGroups.NONE : groups.of(row));
        int[] order = Indices.sortedBy(keys, groups.count());
        int[] starts = Indices.runs(Indices.pick(keys, order));
        double[] statistics = new double[groups.count()];
        Arrays.fill(statistics, Double.NaN);
        for (int run = 0; run + 1 < starts.length; run++) {
            int[] rows = Arrays.copyOfRange(order, starts[run], starts[run + 1]);
            if (keys[rows[0]] != RowGroups.NONE) {
                statistics[keys[rows[0]]] = finite(Indices.pick(values, rows), rows[0]);
            }
        }
        Arrays.setAll(values, row -> groups.of(row) == RowGroups.NONE ? Double.NaN : statistics[groups.of(row)]);
        warnOfSingleRows();
        boolean onSameScale = call.operation() == Operation.MEAN || call.operation() == Operation.QUANTILE;
        return new Numbers(values, onSameScale ? numbers.unit : Unit.NONE, numbers.zone, false);
    }

    private double finite(double[] values, int firstRow) {
        if (call.operation() == Operation.SD && values.length == 1) {
            return Double.NaN;
        }
        double statistic = switch (call.operation()) {
            case MEAN -> mean(values);
            case SD -> sd(values);
            case SUM -> Arrays.stream(values).sum();
            default -> quantile(values, ((Literal) call.argument(1)).number());
        };
        if (!Double.isFinite(statistic)) {
            throw scope.refuse(call, firstRow, "the " + call.operation().spelling + " is too large for a number.");
        }
        return statistic;
    }

    /** The second pass makes the mean of equal values exactly that value. */
    private static double mean(double[] values) {
        double rough = Arrays.stream(values).sum() / values.length;
        return rough + Arrays.stream(values).map(value -> value - rough).sum() / values.length;
    }

    private static double sd(double[] values) {
        double mean = mean(values);
        return Math.sqrt(Arrays.stream(values)
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                / (values.length - 1));
    }

    /** Interpolates between the order statistics, of which the first has probability 0 and the last 1: R's type 7. */
    private static double quantile(double[] values, double probability) {
        Arrays.sort(values);
        double position = (values.length - 1) * probability;
        int nearest = (int) Math.rint(position);
        if (Math.abs(position - nearest) <= FUZZ * nearest) {
            return values[nearest];
        }
        int below = (int) position;
        return values[below] + (position - below) * (values[below + 1] - values[below]);
    }

    /** Someone who writes mean(a, b, c) may want the mean of three columns, and gets a. */
    private void warnOfSingleRows() {
        if (call.arguments().size() > call.operation().fewest && groups.count() > 0.75 * scope.rows()) {
            scope.warn(
                    "statistic-of-single-rows",
                    call,
                    "the further arguments of " + call.operation().spelling + " name groups, and most of these have"
                            + " one row. To combine several columns within a row, write (a + b + c) / 3 or the like.");
        }
    }
}
