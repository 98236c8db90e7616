package org.cacekit.api.data;

import java.io.Serializable;
import java.time.ZoneId;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.cacekit.common.Names;
import org.jspecify.annotations.Nullable;

/** A column of numbers, in which NaN is missing. Some of its values may have labels, as in Stata and SPSS. */
public final class NumberColumn implements Column {
    private static final long serialVersionUID = 1L;

    private final String name;
    private final double[] values;
    private final Traits traits;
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

    /** All that a column has besides its name and values. It is changed only before its column is made. */
    private static final class Traits implements Serializable {
        private static final long serialVersionUID = 1L;

        @Nullable
        String label;

        Map<Double, String> labels = Map.of();
        Unit unit = Unit.NONE;

        @Nullable
        ZoneId zone;

        boolean singlePrecision;

        @Nullable
        AsWritten written;
    }

    private NumberColumn(String name, double[] values, Traits traits) {
        this.name = name;
        this.values = values;
        this.traits = traits;
    }

    /** Returns a column that holds a copy of the values. */
    public static NumberColumn of(String name, double... values) {
        return wrap(name, values.clone());
    }

    /** Returns a column that takes over the array, which the caller must not change afterwards. */
    public static NumberColumn wrap(String name, double[] values) {
        return new NumberColumn(name, values, new Traits());
    }

    /** Returns this column with labels for some of its values. */
    public NumberColumn withLabels(Map<Double, String> valueLabels) {
        return with(copy -> copy.labels = Map.copyOf(valueLabels));
    }

    /** Returns this column with a variable label, such as "Age at baseline". Blank text removes the label. */
    public NumberColumn withLabel(String text) {
        return with(copy -> copy.label = text.isBlank() ? null : text.strip());
    }

    /** Returns this column as dates in a unit, or as plain numbers. Its values stay the same. */
    public NumberColumn withUnit(Unit counted) {
        return with(copy -> copy.unit = counted);
    }

    /** Returns this column with the time zone in which its seconds are to be seen as dates, or with null without one. */
    public NumberColumn withZone(@Nullable ZoneId zone) {
        return with(copy -> copy.zone = zone);
    }

    /** Returns this column as one that was stored in four bytes, or as one that was not. Its values stay the same. */
    public NumberColumn withSinglePrecision(boolean single) {
        return with(copy -> copy.singlePrecision = single);
    }

    /** Returns this column with what the file has in its cells, or with null without that. */
    public NumberColumn withAsWritten(@Nullable AsWritten written) {
        return with(copy -> copy.written = written);
    }

    /** Returns some rows, or with null all, under a name. */
    NumberColumn copy(String newName, int @Nullable [] rows) {
        if (rows == null) {
            return new NumberColumn(newName, values, traits);
        }
        double[] picked = new double[rows.length];
        for (int i = 0; i < picked.length; i++) {
            picked[i] = rows[i] == -1 ? Double.NaN : values[rows[i]];
        }
        return new NumberColumn(newName, picked, traits)
                .withAsWritten(traits.written == null ? null : traits.written.pick(rows));
    }

    private NumberColumn with(Consumer<Traits> change) {
        Traits copy = new Traits();
        copy.label = traits.label;
        copy.labels = traits.labels;
        copy.unit = traits.unit;
        copy.zone = traits.zone;
        copy.singlePrecision = traits.singlePrecision;
        copy.written = traits.written;
        change.accept(copy);
        return new NumberColumn(name, values, copy);
    }

    /** Returns the time zone of its dates with times. Without one, the seconds count what a clock showed. */
    public Optional<ZoneId> zone() {
        return Optional.ofNullable(traits.zone);
    }

    /** Tells whether it was stored in four bytes, so that its values are compared and printed to about seven digits. */
    public boolean isSinglePrecision() {
        return traits.singlePrecision;
    }

    @Override
    public Optional<AsWritten> asWritten() {
        return Optional.ofNullable(traits.written);
    }

    /** Returns what the numbers count, if they are dates. */
    public Unit unit() {
        return traits.unit;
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
        return traits.labels;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Optional<String> label() {
        return Optional.ofNullable(traits.label);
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
        return isMissing(row) ? "" : Names.number(values[row], traits.singlePrecision);
    }
}
