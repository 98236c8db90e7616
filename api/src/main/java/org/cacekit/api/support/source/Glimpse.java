package org.cacekit.api.support.source;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.TextColumn;
import org.cacekit.api.spec.Specification;

/**
 * A few thousand rows, in which to find the columns that may be clusters: those within whose values assignment does not
 * vary. Each cell is a key that equal values share. It only saves reading; what it finds is checked on all rows.
 */
public final class Glimpse {
    public static final int ROWS = 4096;
    public static final long MISSING = 0;

    /** Where rows can be had from anywhere, they come in so many runs, which shows sorted and shuffled groups alike. */
    public static final int RUNS = 8;

    private static final int MOST_FOUND = 4;
    private static final int FEWEST_GROUPS = 4;
    private static final int FEWEST_REPEATS = 5;
    private static final long MIX = 0x9E3779B97F4A7C15L;

    private final long[] arms;
    private final List<String> found = new ArrayList<>();
    private final List<Integer> sizes = new ArrayList<>();

    /** Takes the columns that settle the assignment, which are several if an expression defines it. */
    public Glimpse(List<long[]> assignment) {
        arms = assignment.get(0).clone();
        for (long[] more : assignment.subList(1, assignment.size())) {
            for (int i = 0; i < arms.length; i++) {
                arms[i] = arms[i] * MIX + more[i];
            }
        }
    }

    /** Tells whether an analysis takes its people to be independent, so that clusters are worth looking for. */
    public static boolean isWanted(Specification spec) {
        return spec.cluster().isEmpty() && spec.varianceCluster().isEmpty();
    }

    /** Returns the columns whose parts in an analysis rule them out. */
    public static List<String> neverClusters(Specification spec) {
        List<String> names = new ArrayList<>(spec.outcomes());
        names.add(spec.treatment());
        if (spec.hasReceipt()) {
            names.add(spec.receipt());
        }
        if (spec.weights().isPresent()) {
            names.add(spec.weights().get());
        }
        return names;
    }

    /** Returns the positions of the rows to look at, among so many. */
    public static int[] rows(int count) {
        int[] rows = new int[Math.min(count, ROWS)];
        int run = ROWS / RUNS;
        for (int i = 0; i < rows.length; i++) {
            rows[i] = count <= ROWS ? i : i / run * (count / RUNS) + i % run;
        }
        return rows;
    }

    /** Returns the keys of some rows. */
    public static long[] keys(Column column, int[] rows) {
        long[] keys = new long[rows.length];
        for (int i = 0; i < rows.length; i++) {
            if (column instanceof TextColumn text) {
                keys[i] = text.code(rows[i]) + 1L;
            } else if (!column.isMissing(rows[i])) {
                keys[i] = Double.doubleToLongBits(((NumberColumn) column).get(rows[i]) + 0.0) + 1;
            }
        }
        return keys;
    }

    /** Looks at some rows of a column, unless it holds fractions, as a measure does and an id does not. */
    public void offer(Column column, int[] rows) {
        for (int i = 0; column instanceof NumberColumn numbers && i < rows.length; i++) {
            if (Math.floor(numbers.get(rows[i])) < numbers.get(rows[i])) {
                return;
            }
        }
        offer(column.name(), keys(column, rows));
    }

    public void offer(String name, long[] keys) {
        int groups = groups(keys);
        int at = 0;
        while (at < sizes.size() && sizes.get(at) >= groups) {
            at++;
        }
        if (groups > 0) {
            found.add(at, name);
            sizes.add(at, groups);
        }
    }

    /** Returns the few columns with the most groups, since a trait of clusters has no more values than their id. */
    public List<String> found() {
        return List.copyOf(found.subList(0, Math.min(MOST_FOUND, found.size())));
    }

    /** Counts a column's groups, or returns 0 if they are not like clusters. */
    private int groups(long[] keys) {
        Map<Long, Long> armOf = new HashMap<>();
        int present = 0;
        int runs = 0;
        int last = -1;
        boolean armsDiffer = false;
        for (int i = 0; i < keys.length; i++) {
            if (keys[i] != MISSING && arms[i] != MISSING) {
                Long arm = armOf.putIfAbsent(keys[i], arms[i]);
                if (arm != null && arm != arms[i]) {
                    return 0;
                }
                runs += last < 0 || keys[i] != keys[last] ? 1 : 0;
                armsDiffer |= last >= 0 && arms[i] != arms[last];
                present++;
                last = i;
            }
        }
        // Rows of one arm rule nothing out, but a file that is sorted by arm has its clusters together too.
        boolean grouped = armsDiffer ? armOf.size() >= FEWEST_GROUPS : runs > 1 && runs == armOf.size();
        return grouped && present - armOf.size() >= FEWEST_REPEATS ? armOf.size() : 0;
    }
}
