package org.cacekit.api.equations;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cacekit.api.linalg.Backend;
import org.cacekit.common.Vectors;

/**
 * One batch at one value of the parameters. It remembers what it computes, so blocks that share a quantity pay for it
 * once. It belongs to one thread, and the arrays that it returns must not be changed.
 */
public final class Evaluation {
    private static final int FEWEST_ROWS_SHARED = 128;

    private final Batch batch;
    private final Parameters theta;
    private final Backend backend;
    final RowArithmetic rows;
    private final KnownProducts products;
    private final Map<Quantity, double[]> values = new HashMap<>();
    private final Map<Serializable, Map<Quantity, double[]>> slopes = new HashMap<>();
    private final Map<String, double[]> indicators = new HashMap<>();
    private final boolean wholeGroups;
    private final boolean shortcuts;

    /** Starts an evaluation; nothing is computed until it is asked for. */
    public Evaluation(Batch batch, Parameters theta, Backend backend) {
        this(batch, theta, backend, true);
    }

    Evaluation(Batch batch, Parameters theta, Backend backend, boolean wholeGroups) {
        this(batch, theta, backend, wholeGroups, false);
    }

    private Evaluation(Batch batch, Parameters theta, Backend backend, boolean wholeGroups, boolean shortcuts) {
        this.shortcuts = shortcuts;
        this.wholeGroups = wholeGroups;
        this.batch = batch;
        this.theta = theta;
        this.backend = backend;
        rows = new RowArithmetic(batch);
        products = new KnownProducts(batch);
    }

    /** Starts an evaluation that shares equal cross-products. */
    public static Evaluation withShortcuts(Batch batch, Parameters theta, Backend backend) {
        return new Evaluation(batch, theta, backend, true, true);
    }

    /** Tells whether shortcuts are allowed. If not, a block should compute the plain way too. */
    public boolean takesShortcuts() {
        return shortcuts;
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
            String name = index.columns().get(k);
            double[] stored = batch.stored(name);
            columns[k] = stored != null ? stored : indicators.computeIfAbsent(name, batch::column);
        }
        return columns;
    }

    /** Returns A&prime;WB over some rows, as {@link Backend#addCrossProduct} makes it. The caller owns every array. */
    public double[][] crossProduct(double[][] left, double[][] right, double[] weight, int from, int to) {
        Supplier<double[][]> compute = () -> {
            double[][] product = Vectors.zeros(left.length, right.length);
            backend.addCrossProduct(left, right, weight, from, to, product);
            return product;
        };
        // Small products cost less to make than to look for.
        return shortcuts && left.length > 2 && to - from >= FEWEST_ROWS_SHARED
                ? products.of(left, right, weight, from, to, compute)
                : compute.get();
    }

    /** Returns a quantity's value in each row. */
    public double[] value(Quantity q) {
        double[] value = values.get(q);
        if (value == null) {
            value = q.operator.value(this, q);
            values.put(q, value);
        }
        return value;
    }

    /** Returns a quantity's derivative in each row with respect to a linear index. */
    public double[] slope(Quantity q, LinearIndex by) {
        return partial(q, by);
    }

    /** Returns a quantity's derivative in each row with respect to that row's value in a column. */
    public double[] slope(Quantity q, String column) {
        return partial(q, column);
    }

    /** Returns a quantity's derivative in each row with respect to an absorbed effect, which other slopes hold fixed. */
    public double[] slope(Quantity q, GroupEffect by) {
        return partial(q, by);
    }

    double[] partial(Quantity q, Serializable by) {
        if (!q.variables.contains(by)) {
            return batch.zeros();
        }
        Map<Quantity, double[]> known = slopes.computeIfAbsent(by, index -> new HashMap<>());
        double[] slope = known.get(q);
        if (slope == null) {
            slope = q.operator.slope(this, q, by);
            known.put(q, slope);
        }
        return slope;
    }

    /** Computes only the branches that some row takes. */
    double[] select(Quantity q, Function<Quantity, double[]> of) {
        double[] condition = value(q.operands.get(0));
        if (batch.isZero(condition) || condition == batch.ones()) {
            return of.apply(q.operands.get(batch.isZero(condition) ? 2 : 1));
        }
        return rows.select(condition, of.apply(q.operands.get(1)), of.apply(q.operands.get(2)));
    }

    double[] effect(GroupEffect effect) {
        if (!wholeGroups) {
            throw new IllegalStateException("An absorbed effect needs its whole group, which one cluster is not.");
        }
        return effect.means(this, value(effect.target()));
    }

    /** Multiplies, without computing the second factor where the first is zero throughout. */
    double[] times(double[] first, Quantity second) {
        return batch.isZero(first) ? first : rows.times(first, value(second));
    }

    double[] linear(LinearIndex index) {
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
}
