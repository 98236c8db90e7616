package org.cacekit.api.equations;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.support.Vectors;

/**
 * One batch at one value of the parameters. It remembers what it computes, so blocks that share a quantity pay for it
 * once. It belongs to one thread, and the arrays that it returns must not be changed.
 */
public final class Evaluation {
    private final Batch batch;
    private final Parameters theta;
    private final Backend backend;
    private final RowArithmetic rows;
    private final Map<Quantity, double[]> values = new HashMap<>();
    private final Map<LinearIndex, Map<Quantity, double[]>> slopes = new HashMap<>();

    /** Starts an evaluation; nothing is computed until it is asked for. */
    public Evaluation(Batch batch, Parameters theta, Backend backend) {
        this.batch = batch;
        this.theta = theta;
        this.backend = backend;
        rows = new RowArithmetic(batch);
    }

    /** Returns the data. */
    public Batch batch() {
        return batch;
    }

    /** Returns the parameters. */
    public Parameters parameters() {
        return theta;
    }

    /** Returns the backend for heavy work. */
    public Backend backend() {
        return backend;
    }

    /** Returns one of the batch's clusters. */
    public Cluster cluster(int index) {
        return new Cluster(batch, index, backend);
    }

    /** Returns the columns of a linear index. */
    public double[][] columns(LinearIndex index) {
        double[][] columns = new double[index.columns().size()][];
        for (int k = 0; k < columns.length; k++) {
            columns[k] = batch.column(index.columns().get(k));
        }
        return columns;
    }

    /** Returns a quantity's value in each row. */
    public double[] value(Quantity q) {
        double[] value = values.get(q);
        if (value == null) {
            value = computeValue(q);
            values.put(q, value);
        }
        return value;
    }

    /** Returns a quantity's derivative in each row with respect to a linear index. */
    public double[] slope(Quantity q, LinearIndex by) {
        if (!q.indices().contains(by)) {
            return batch.zeros();
        }
        Map<Quantity, double[]> known = slopes.computeIfAbsent(by, index -> new HashMap<>());
        double[] slope = known.get(q);
        if (slope == null) {
            slope = computeSlope(q, by);
            known.put(q, slope);
        }
        return slope;
    }

    private double[] computeValue(Quantity q) {
        return switch (q.operator) {
            case CONSTANT -> rows.constant((Double) q.argument);
            case COLUMN -> batch.column((String) q.argument);
            case INDEX -> linear((LinearIndex) q.argument);
            case PLUS -> rows.plus(value(left(q)), value(right(q)));
            case MINUS -> rows.minus(value(left(q)), value(right(q)));
            case TIMES -> times(value(left(q)), right(q));
            case DIVIDED_BY -> rows.dividedBy(value(left(q)), value(right(q)));
            case CURVE -> rows.values((Curve) q.argument, value(left(q)));
        };
    }

    private double[] computeSlope(Quantity q, LinearIndex by) {
        return switch (q.operator) {
            case CONSTANT, COLUMN -> batch.zeros();
            case INDEX -> batch.ones();
            case PLUS -> rows.plus(slope(left(q), by), slope(right(q), by));
            case MINUS -> rows.minus(slope(left(q), by), slope(right(q), by));
            case TIMES -> {
                double[] first = times(slope(left(q), by), right(q));
                double[] factor = right(q).indices().contains(by) ? value(left(q)) : batch.zeros();
                yield batch.isZero(factor) ? first : rows.plus(first, rows.times(factor, slope(right(q), by)));
            }
            case DIVIDED_BY ->
                rows.dividedBy(rows.minus(slope(left(q), by), times(slope(right(q), by), q)), value(right(q)));
            case CURVE -> rows.times(slope(left(q), by), rows.slopes((Curve) q.argument, value(left(q)), value(q)));
        };
    }

    /** Multiplies, without computing the second factor where the first is zero throughout. */
    private double[] times(double[] first, Quantity second) {
        return batch.isZero(first) ? first : rows.times(first, value(second));
    }

    private double[] linear(LinearIndex index) {
        double[][] columns = columns(index);
        double[] coefficients =
                Arrays.copyOfRange(theta.of(index.block()), index.first(), index.first() + columns.length);
        for (int k = 0; k < columns.length; k++) {
            if (batch.isZero(columns[k])) {
                coefficients[k] = 0;
            }
        }
        return Vectors.combination(columns, coefficients);
    }

    private static Quantity left(Quantity q) {
        return q.operands.get(0);
    }

    private static Quantity right(Quantity q) {
        return q.operands.get(1);
    }
}
