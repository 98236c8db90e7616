package org.cacekit.io.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.result.Warning;
import org.cacekit.common.Names;

/**
 * Looks for numbers such as -99 and 9999 that lie far from the rest of a column. Parts of a column can be merged.
 *
 * <p>A code is far if there are ten or more other values, and it lies as far from them as their range is wide, or below
 * zero when none of them is. The codes are -7, -8 and 9 or -9, and with either sign 66, 77, 88, 96 to 99, 99.9, 99.99
 * and longer ones such as 888, 998 and 9999.9.
 */
public final class MissingCodes implements Serializable {
    private static final String CODE = "possible-missing-code";

    private static final long serialVersionUID = 1L;

    /** With fewer other values than this, nothing can be called far from them. */
    private static final int FEWEST_OTHERS = 10;

    private static final double SMALLEST = 7;
    private static final double[] USUAL = usual();

    private final long[] counts = new long[USUAL.length];
    private long others;
    private boolean single;
    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;

    /** Returns the warnings about the codes in a whole column: those that labels give away, and those that lie far. */
    public static List<Warning> warnings(NumberColumn column) {
        List<Double> labelled = NonAnswers.codes(column);
        List<Warning> warnings = new ArrayList<>();
        NonAnswers.warning(column, labelled).ifPresent(warnings::add);
        far(column, labelled).ifPresent(warnings::add);
        return warnings;
    }

    private static Optional<Warning> far(NumberColumn column, List<Double> labelled) {
        if (!column.hasMissingOrBeyond(Math.nextDown(SMALLEST))) {
            return Optional.empty();
        }
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int row = 0; row < column.size(); row++) {
            double value = column.get(row);
            if (value < least) {
                least = value;
            }
            if (value > most) {
                most = value;
            }
        }
        if (position(least) < 0 && position(most) < 0) {
            return Optional.empty();
        }
        MissingCodes codes = new MissingCodes();
        codes.add(column);
        labelled.stream().mapToInt(MissingCodes::position).filter(at -> at >= 0).forEach(at -> codes.counts[at] = 0);
        return codes.warning(column.name());
    }

    /** Tells whether a warning is one of these, about some column. */
    public static boolean isAbout(Warning warning, String column) {
        return (warning.code().equals(CODE) || warning.code().equals(NonAnswers.CODE))
                && warning.message().startsWith("Column " + Names.quote(column) + " has ");
    }

    /** Returns a reader's warning with a column's new name, both where it is named and in the advice. */
    public static String renamed(String message, String column, String name) {
        String renamed = message.replace("Column " + Names.quote(column), "Column " + Names.quote(name));
        for (String start : List.of("--na-in ", "--na-in \"")) {
            renamed = renamed.replace(start + column + "=", start + name + "=");
        }
        return renamed;
    }

    /** Returns the option that makes some codes missing in one column, as it is typed in a shell. */
    static String option(String column, List<String> codes) {
        String value = Quoting.name(column) + "=" + String.join(",", codes);
        return "--na-in " + Names.printable(value.matches("[\\p{L}\\w.,=-]+") ? value : Quoting.argument(value));
    }

    /** Adds a part of the column. */
    public void add(NumberColumn part) {
        single |= part.isSinglePrecision();
        for (int row = 0; row < part.size(); row++) {
            double value = part.get(row);
            int at = position(value);
            if (at >= 0) {
                counts[at]++;
            } else if (!Double.isNaN(value)) {
                others++;
                least = Math.min(least, value);
                most = Math.max(most, value);
            }
        }
    }

    /** Adds what another has seen. */
    public void merge(MissingCodes other) {
        Arrays.setAll(counts, at -> counts[at] + other.counts[at]);
        others += other.others;
        single |= other.single;
        least = Math.min(least, other.least);
        most = Math.max(most, other.most);
    }

    /** Returns the warning about what was added, if it needs one. */
    public Optional<Warning> warning(String column) {
        double from = least;
        double to = most;
        List<String> found = new ArrayList<>();
        long rows = 0;
        for (int at = 0; at < USUAL.length && others >= FEWEST_OTHERS && least < most; at++) {
            if (counts[at] > 0 && isFar(USUAL[at])) {
                found.add(Names.number(USUAL[at]));
                rows += counts[at];
            } else if (counts[at] > 0) {
                from = Math.min(from, USUAL[at]);
                to = Math.max(to, USUAL[at]);
            }
        }
        if (found.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new Warning(
                CODE,
                String.format(
                        Locale.ROOT,
                        "Column %s has %s in %s, far from its other values, which run from %s to %s. That is read"
                                + " as a number. If it means missing, give %s.",
                        Names.quote(column),
                        String.join(" or ", found),
                        Names.rows(rows),
                        Names.number(from, single),
                        Names.number(to, single),
                        option(column, found))));
    }

    /** A code is far if the gap to it is as wide as the other values' range, or if only codes are negative. */
    private boolean isFar(double code) {
        return Math.max(least - code, code - most) >= most - least || (code < 0 && least >= 0);
    }

    private static int position(double value) {
        if (!(Math.abs(value) >= SMALLEST)) {
            return -1;
        }
        int at = Arrays.binarySearch(USUAL, value);
        // A file may have stored -99.9 in single precision.
        if (at < 0 && value == (float) value) {
            for (int near = Math.max(0, -at - 2); near < Math.min(USUAL.length, -at); near++) {
                if ((float) USUAL[near] == value && USUAL[near] != Math.rint(USUAL[near])) {
                    return near;
                }
            }
        }
        return at;
    }

    /** Runs of nines that may end in 6, 7 or 8, runs of sixes, sevens or eights, and their negatives. */
    private static double[] usual() {
        DoubleStream.Builder codes =
                DoubleStream.builder().add(-7).add(-8).add(-9).add(9);
        for (double nines = 99; nines < 1e10; nines = 10 * nines + 9) {
            double ones = nines / 9;
            double[] sizes = {
                nines,
                nines - 1,
                nines - 2,
                nines - 3,
                8 * ones,
                7 * ones,
                6 * ones,
                (10 * nines + 9) / 10,
                (100 * nines + 99) / 100
            };
            for (double size : sizes) {
                codes.add(size).add(-size);
            }
        }
        double[] sorted = codes.build().toArray();
        Arrays.sort(sorted);
        return sorted;
    }
}
