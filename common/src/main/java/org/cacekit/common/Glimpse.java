package org.cacekit.common;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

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
    private static final int MOST_ARMS = 50;
    private static final int FEWEST_GROUPS = 4;
    private static final int FEWEST_REPEATS = 5;
    private static final double STANDARD_ERRORS = 5;
    private static final long MIX = 0x9E3779B97F4A7C15L;

    private final long[] arms;
    private final Map<Long, Double> shares = new HashMap<>();
    private final List<Candidate> found = new ArrayList<>();

    private record Candidate(String name, int groups, boolean someMixed) {}

    /** The rows of one value of a column. */
    private static final class Group {
        final long arm;
        int size;
        boolean mixed;

        Group(long arm) {
            this.arm = arm;
        }
    }

    /** Takes the columns that settle the assignment, which are several if an expression defines it. */
    public Glimpse(List<long[]> assignment) {
        arms = assignment.get(0).clone();
        for (long[] more : assignment.subList(1, assignment.size())) {
            for (int i = 0; i < arms.length; i++) {
                arms[i] = arms[i] * MIX + more[i];
            }
        }
        int known = 0;
        for (long arm : arms) {
            known += arm == MISSING ? 0 : 1;
        }
        for (long arm : arms) {
            if (arm != MISSING) {
                shares.put(arm, shares.getOrDefault(arm, 0.0) + 1.0 / known);
            }
        }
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

    public void offer(String name, long[] keys) {
        Map<Long, Group> groups = new HashMap<>();
        int present = 0;
        int runs = 0;
        int last = -1;
        boolean armsDiffer = false;
        boolean someMixed = false;
        for (int i = 0; i < keys.length; i++) {
            if (keys[i] != MISSING && arms[i] != MISSING) {
                long arm = arms[i];
                Group group = groups.computeIfAbsent(keys[i], key -> new Group(arm));
                group.size++;
                group.mixed |= group.arm != arm;
                someMixed |= group.mixed;
                runs += last < 0 || keys[i] != keys[last] ? 1 : 0;
                armsDiffer |= last >= 0 && arm != arms[last];
                present++;
                last = i;
            }
        }
        // Rows of one arm rule nothing out, but a file that is sorted by arm has its clusters together too.
        boolean grouped = armsDiffer ? groups.size() >= FEWEST_GROUPS : runs > 1 && runs == groups.size();
        if (grouped
                && present - groups.size() >= FEWEST_REPEATS
                && (!someMixed || (shares.size() <= MOST_ARMS && manyAreUnmixed(groups.values())))) {
            found.add(new Candidate(name, groups.size(), someMixed));
        }
    }

    /** Returns the few columns with the most groups, since a trait of clusters has no more values than their id. */
    public List<String> found() {

        return found.stream()
                .sorted(Comparator.comparing(Candidate::someMixed).thenComparingInt(each -> -each.groups()))
                .limit(MOST_FOUND)
                .map(Candidate::name)
                .toList();
    }

    /** A filter, or the arms that are pooled or left out, may yet do away with the groups that hold several arms. */
    private boolean manyAreUnmixed(Collection<Group> groups) {
        double unmixed = 0;
        double expected = 0;
        double variance = 0;
        for (Group group : groups) {
            if (group.size > 1) {
                double chance = 0;
                for (double share : shares.values()) {
                    chance += Math.pow(share, group.size);
                }
                unmixed += group.mixed ? 0 : 1;
                expected += chance;
                variance += chance * (1 - chance);
            }
        }
        return unmixed >= expected + 2 + STANDARD_ERRORS * Math.sqrt(variance);
    }

    /** Returns the keys of some rows, from a function that gives a cell's text, which is empty where it is missing. */
    public static long[] keys(IntFunction<String> text, int[] rows) {
        Map<String, Long> known = new HashMap<>(Map.of("", MISSING));
        return Arrays.stream(rows)
                .mapToLong(row -> known.computeIfAbsent(text.apply(row), cell -> (long) known.size()))
                .toArray();
    }

    /** Looks at some rows of a column, unless it holds fractions, as a measure does and an id does not. */
    public void offer(String name, IntFunction<String> text, boolean numeric, int[] rows) {
        if (!numeric || Arrays.stream(rows).noneMatch(row -> text.apply(row).contains("."))) {
            offer(name, keys(text, rows));
        }
    }
}
