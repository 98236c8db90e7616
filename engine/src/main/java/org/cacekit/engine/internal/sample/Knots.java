package org.cacekit.engine.internal.sample;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import org.cacekit.api.equations.Fold;
import org.cacekit.engine.source.Pieces;
import org.cacekit.engine.source.Rows;

/**
 * A spline's knots: the least value among the people analysed, the terciles, and the greatest. The terciles are exact,
 * as R's {@code quantile} gives them, yet no values are gathered. Each pass counts them in narrower bins around the
 * ranks that are wanted, and six passes tell any two doubles apart.
 */
final class Knots {
    private static final int PIECES = 3;
    private static final int BIN_BITS = 11;

    private Knots() {}

    /** Returns the distinct knots in rising order, which are none if the column has no values. */
    static List<Double> of(Pieces<Rows> rows, Selection selection, Blocking blocking, String column) {
        Range everything = new Range(key(-Double.MAX_VALUE), key(Double.MAX_VALUE), 0);
        Bins all = rows.fold(new Count(selection, blocking, column, new Range[] {everything}))[0];
        long last = Arrays.stream(all.counts).sum() - 1;
        if (last < 0) {
            return List.of();
        }
        Range[] ranges = new Range[2 * (PIECES + 1)];
        Arrays.setAll(ranges, k -> all.around(Math.min(last, last * (k / 2) / PIECES + k % 2)));
        while (!Arrays.stream(ranges).allMatch(Range::isOneValue)) {
            Range[] open = ranges.clone();
            Bins[] bins = rows.fold(new Count(selection, blocking, column, open));
            Arrays.setAll(ranges, k -> bins[k].around(open[k].rank));
        }
        TreeSet<Double> knots = new TreeSet<>();
        for (int k = 0; k <= PIECES; k++) {
            double below = value(ranges[2 * k].least);
            double above = value(ranges[2 * k + 1].least);
            knots.add(below + (above - below) * (last * k % PIECES) / PIECES);
        }
        return List.copyOf(knots);
    }

    /** Returns a whole number that is ordered as the values are. */
    private static long key(double value) {
        return ordered(Double.doubleToLongBits(value + 0.0));
    }

    private static double value(long key) {
        return Double.longBitsToDouble(ordered(key));
    }

    private static long ordered(long bits) {
        return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
    }

    /** The keys between two bounds, and the rank among them of the one that is wanted, from 0. */
    private record Range(long least, long most, long rank) implements Serializable {
        boolean isOneValue() {
            return least == most;
        }
    }

    private static final class Bins implements Serializable {
        private static final long serialVersionUID = 1L;

        private final Range range;
        private final int shift;
        private final long[] counts;
        private final long[] least;
        private final long[] most;

        Bins(Range range) {
            this.range = range;
            long width = range.most - range.least;
            shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(width) - BIN_BITS);
            counts = new long[(int) (width >>> shift) + 1];
            least = new long[counts.length];
            most = new long[counts.length];
        }

        void add(long key) {
            if (key >= range.least && key <= range.most) {
                add((int) ((key - range.least) >>> shift), 1, key, key);
            }
        }

        void add(int bin, long count, long low, long high) {
            if (count > 0) {
                least[bin] = counts[bin] == 0 ? low : Math.min(least[bin], low);
                most[bin] = counts[bin] == 0 ? high : Math.max(most[bin], high);
                counts[bin] += count;
            }
        }

        Range around(long rank) {
            long left = rank;
            int bin = 0;
            while (left >= counts[bin]) {
                left -= counts[bin++];
            }
            return new Range(least[bin], most[bin], left);
        }
    }

    private static final class Count implements Fold<Rows, Bins[]> {
        private static final long serialVersionUID = 1L;

        private final Selection selection;
        private final Blocking blocking;
        private final String column;
        private final Range[] ranges;

        Count(Selection selection, Blocking blocking, String column, Range[] ranges) {
            this.selection = selection;
            this.blocking = blocking;
            this.column = column;
            this.ranges = ranges;
        }

        @Override
        public Bins[] empty() {
            return Arrays.stream(ranges).map(Bins::new).toArray(Bins[]::new);
        }

        @Override
        public void add(Bins[] all, Rows piece) {
            for (double value : new People(piece, selection, blocking)
                    .rows
                    .withValue(column)
                    .numbers(column)) {
                for (Bins bins : all) {
                    bins.add(key(value));
                }
            }
        }

        @Override
        public void merge(Bins[] all, Bins[] later) {
            for (int k = 0; k < all.length; k++) {
                for (int bin = 0; bin < all[k].counts.length; bin++) {
                    all[k].add(bin, later[k].counts[bin], later[k].least[bin], later[k].most[bin]);
                }
            }
        }
    }
}
