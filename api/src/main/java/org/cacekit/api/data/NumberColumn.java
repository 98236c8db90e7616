package org.cacekit.api.data;

import java.util.Map;
import java.util.Optional;
import org.cacekit.common.Names;
import org.jspecify.annotations.Nullable;

/** A column of numbers, in which NaN is missing. Some of its values may have labels, as in Stata and SPSS. */
public final class NumberColumn implements Column {
    private static final long serialVersionUID = 1L;

    private final String name;
    private final @Nullable String label;
    private final double[] values;
    private final Map<Double, String> labels;
    private final Unit unit;
    // The bits of the largest magnitude, found on first use. NaN's are above infinity's, so they also tell of gaps.
    private volatile long largestBits = -1;

    /** What the numbers count, if they are dates. */
    public enum Unit {
        /** They are not dates. */
        NONE,
        /** Days since 1970-01-01. */
        DAYS,
        /** Seconds since 1970-01-01 began. */
        SECONDS
    }

    private NumberColumn(String name, @Nullable String label, double[] values, Map<Double, String> labels, Unit unit) {
        this.unit = unit;
        this.name = name;
        this.label = label;
        this.values = values;
        this.labels = Map.copyOf(labels);
    }

    /** Returns a column that holds a copy of the values. */
    public static NumberColumn of(String name, double... values) {
        return wrap(name, values.clone());
    }

    /** Returns a column that takes over the array, which the caller must not change afterwards. */
    public static NumberColumn wrap(String name, double[] values) {
        return new NumberColumn(name, null, values, Map.of(), Unit.NONE);
    }

    /** Returns this column with labels for some of its values. */
    public NumberColumn withLabels(Map<Double, String> valueLabels) {
        return new NumberColumn(name, label, values, valueLabels, unit);
    }

    /** Returns this column with a variable label, such as "Age at baseline". Blank text removes the label. */
    public NumberColumn withLabel(String text) {
        return new NumberColumn(name, text.isBlank() ? null : text.strip(), values, labels, unit);
    }

    /** Returns this column as dates in a unit, or as plain numbers. Its values stay the same. */
    public NumberColumn withUnit(Unit counted) {
        return new NumberColumn(name, label, values, labels, counted);
    }

    /** Returns what the numbers count, if they are dates. */
    public Unit unit() {
        return unit;
    }

    /** Returns a row's value, or NaN. */
    public double get(int row) {
        return values[row];
    }

    /** Returns a new array of the values in the given rows. */
    public double[] get(int[] rows) {
        double[] out = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            out[i] = values[rows[i]];
        }
        return out;
    }

    /** Tells at little cost whether any value is missing, or larger in size than a limit. */
    public boolean hasMissingOrBeyond(double limit) {
        return !(largest() <= limit);
    }

    @Override
    public boolean hasMissing() {
        return Double.isNaN(largest());
    }

    private double largest() {
        if (largestBits < 0) {
            long most = 0;
            for (double value : values) {
                most = Math.max(most, Double.doubleToRawLongBits(value) & Long.MAX_VALUE);
            }
            largestBits = most;
        }
        return Double.longBitsToDouble(largestBits);
    }

    /** Returns the value labels. */
    public Map<Double, String> labels() {
        return labels;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Optional<String> label() {
        return Optional.ofNullable(label);
    }

    @Override
    public int size() {
        return values.length;
    }

    @Override
    public boolean isMissing(int row) {
        return Double.isNaN(values[row]);
    }

    @Override
    public String text(int row) {
        return isMissing(row) ? "" : Names.number(values[row]);
    }
}
