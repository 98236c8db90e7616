package org.cacekit.api.equations;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cacekit.common.Indicators;
import org.cacekit.common.Names;
import org.cacekit.common.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Whole clusters, stored column by column and small enough to stay in a processor's cache. The arrays that go in and
 * come out are shared, not copied, and must not be changed.
 */
public final class Batch implements Serializable {
    /** The name of the column of ones that every batch has. */
    public static final String ONES = "(ones)";

    private static final long serialVersionUID = 1L;

    private final Map<String, double[]> columns = new LinkedHashMap<>();
    private final int[] starts;
    private final List<String> labels;
    private final double[] zeros;
    private final double[] ones;

    private Batch(Map<String, double[]> values, int[] starts, List<String> labels) {
        this.starts = starts;
        this.labels = List.copyOf(labels);
        zeros = new double[rows()];
        ones = Vectors.filled(rows(), 1);
        values.forEach((name, column) -> columns.put(name, shared(name, column)));
        columns.put(ONES, ones);
    }

    private Batch(Batch other, String name, double[] column) {
        starts = other.starts;
        labels = other.labels;
        zeros = other.zeros;
        ones = other.ones;
        columns.putAll(other.columns);
        columns.put(name, shared(name, column));
        columns.put(ONES, ones);
    }

    /**
     * Returns a batch in which cluster j has the rows from {@code starts[j]} up to {@code starts[j + 1]}, exclusive.
     *
     * @throws IllegalArgumentException if a column's length is not the last of {@code starts}
     */
    public static Batch of(Map<String, double[]> columns, int[] starts) {
        return new Batch(columns, starts, List.of());
    }

    /** Returns a batch whose clusters have labels. */
    public static Batch of(Map<String, double[]> columns, int[] starts, List<String> labels) {
        return new Batch(columns, starts, labels);
    }

    /** Returns the name of the column that is 1 where another holds a whole number. Batches make it when asked. */
    public static String indicator(String column, int value) {
        return column + Indicators.EQUALS + value;
    }

    /** Returns this batch with one column added or replaced. */
    public Batch with(String name, double[] column) {
        return new Batch(this, name, column);
    }

    /** Returns the number of rows. */
    public int rows() {
        return starts[starts.length - 1];
    }

    /** Returns the number of clusters. */
    public int clusters() {
        return starts.length - 1;
    }

    /** Returns a cluster's first row, or the number of rows for the cluster after the last. */
    public int start(int cluster) {
        return starts[cluster];
    }

    /** Returns the clusters' labels, or an empty list if they have none. */
    public List<String> labels() {
        return labels;
    }

    /** Returns the names of the columns. */
    public Set<String> columnNames() {
        return Collections.unmodifiableSet(columns.keySet());
    }

    /**
     * Returns a column's values.
     *
     * @throws IllegalArgumentException if there is no such column
     */
    public double[] column(String name) {
        double[] column = columns.get(name);
        return column == null ? indicator(name) : column;
    }

    /** Tells at no cost whether values from this batch are known to be all zero, so that work can be skipped. */
    public boolean isZero(double[] values) {
        return values == zeros;
    }

    /** Returns each cluster's sum of a value given per row. */
    public double[] sumByCluster(double[] values) {
        double[] sums = new double[clusters()];
        for (int j = 0; j < sums.length; j++) {
            double sum = 0;
            for (int i = starts[j]; i < starts[j + 1]; i++) {
                sum += values[i];
            }
            sums[j] = sum;
        }
        return sums;
    }

    /** Returns a column that is stored, and not made when asked. */
    double @Nullable [] stored(String name) {
        return columns.get(name);
    }

    /** Tells whether some arrays are all among the stored columns, which never change. */
    boolean stores(double[][] arrays) {
        for (double[] array : arrays) {
            if (!columns.containsValue(array)) {
                return false;
            }
        }
        return true;
    }

    private double[] indicator(String name) {
        int at = name.lastIndexOf(Indicators.EQUALS);
        double[] source = at < 0 ? null : columns.get(name.substring(0, at));
        if (source == null) {
            throw new IllegalArgumentException("The batch has no column " + Names.quote(name) + ".");
        }
        int value = Integer.parseInt(name.substring(at + Indicators.EQUALS.length()));
        double[] column = new double[source.length];
        for (int i = 0; i < column.length; i++) {
            column[i] = source[i] == value ? 1 : 0;
        }
        return shared(name, column);
    }

    double[] zeros() {
        return zeros;
    }

    double[] ones() {
        return ones;
    }

    /** Indicators are often constant in a batch: sharing one array saves their memory and marks them for skipping. */
    private double[] shared(String name, double[] column) {
        if (column.length != rows()) {
            throw new IllegalArgumentException("Column " + Names.quote(name) + " does not have " + rows() + " rows.");
        }
        if (Arrays.equals(column, zeros)) {
            return zeros;
        }
        return Arrays.equals(column, ones) ? ones : column;
    }
}
