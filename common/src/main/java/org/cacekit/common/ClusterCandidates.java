package org.cacekit.common;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * Finds, in a sample of a few thousand rows, the columns that may be clusters: those within whose values assignment
 * does not vary. Every kind of input gives its sample as the text of the cells. This only saves reading, and what it
 * finds is then checked on all rows.
 */
public final class ClusterCandidates {
    /** Where rows can be had from anywhere, they come in so many runs, which shows sorted and shuffled groups alike. */
    public static final int RUNS = 8;

    private static final int MOST_ROWS = 4096;
    private static final int FEWEST_ROWS = 256;
    private static final int MOST_CELLS = 200_000;
    private static final int MOST_FOUND = 4;
    private static final int MOST_ARMS = 50;
    private static final int FEWEST_GROUPS = 4;
    private static final int FEWEST_REPEATS = 5;
    private static final double STANDARD_ERRORS = 5;
    private static final Set<String> MISSING = Set.of("", "NA", "NaN", ".");

    /** Each row's arm, or the empty string. */
    private final List<String> arms = new ArrayList<>();

    private final Map<String, Integer> armSizes = new HashMap<>();
    private final List<Candidate> found = new ArrayList<>();
    private int assigned;

    private record Candidate(String name, int groups, boolean someMixed) {}

    /** The rows of one value of a column. */
    private static final class Group {
        final String arm;
        int size;
        boolean mixed;

        Group(String arm) {
            this.arm = arm;
        }
    }

    private ClusterCandidates(List<List<String>> assignment) {
        for (int row = 0; row < assignment.get(0).size(); row++) {
            String arm = "";
            for (List<String> column : assignment) {
                arm = arm.isEmpty() ? cell(column, row) : arm + "\0" + cell(column, row);
            }
            arms.add(arm);
            if (!arm.isEmpty()) {
                armSizes.put(arm, armSizes.getOrDefault(arm, 0) + 1);
                assigned++;
            }
        }
    }

    /** Returns the number of rows to sample from so many columns. */
    public static int sampleSize(int columns) {
        return Math.max(FEWEST_ROWS, Math.min(MOST_ROWS, MOST_CELLS / columns));
    }

    /** Returns the sample of a column that is in memory, given the text of its rows. */
    public static List<String> sample(IntFunction<String> text, int rows) {
        int run = MOST_ROWS / RUNS;
        return new AbstractList<>() {
            @Override
            public String get(int i) {
                return text.apply(rows <= MOST_ROWS ? i : i / run * (rows / RUNS) + i % run);
            }

            @Override
            public int size() {
                return Math.min(rows, MOST_ROWS);
            }
        };
    }

    /**
     * Returns the few candidates with the most groups, since a trait of clusters has no more values than their id.
     *
     * @param assignment the columns that settle the assignment, which are several if an expression defines it
     * @param others the columns to choose from, by name
     */
    public static List<String> among(List<List<String>> assignment, Map<String, List<String>> others) {
        ClusterCandidates search = new ClusterCandidates(assignment);
        others.forEach(search::consider);
        return search.found.stream()
                .sorted(Comparator.comparing(Candidate::someMixed).thenComparingInt(each -> -each.groups()))
                .limit(MOST_FOUND)
                .map(Candidate::name)
                .toList();
    }

    private void consider(String name, List<String> cells) {
        Map<String, Group> groups = new HashMap<>();
        int present = 0;
        int runs = 0;
        Group last = null;
        boolean armsDiffer = false;
        boolean someMixed = false;
        for (int row = 0; row < cells.size(); row++) {
            String value = cell(cells, row);
            String arm = arms.get(row);
            if (isFraction(value)) {
                return; // A measure has fractions, and an id does not.
            }
            if (!value.isEmpty() && !arm.isEmpty()) {
                Group group = groups.computeIfAbsent(value, key -> new Group(arm));
                group.size++;
                group.mixed |= !group.arm.equals(arm);
                someMixed |= group.mixed;
                runs += group == last ? 0 : 1;
                armsDiffer |= last != null && !last.arm.equals(arm);
                present++;
                last = group;
            }
        }
        // Rows of one arm rule nothing out, but a file that is sorted by arm has its clusters together too.
        boolean grouped = armsDiffer ? groups.size() >= FEWEST_GROUPS : runs > 1 && runs == groups.size();
        if (grouped
                && present - groups.size() >= FEWEST_REPEATS
                && (!someMixed || (armSizes.size() <= MOST_ARMS && manyAreUnmixed(groups.values())))) {
            found.add(new Candidate(name, groups.size(), someMixed));
        }
    }

    /** A filter, or the arms that are pooled or left out, may yet do away with the groups that hold several arms. */
    private boolean manyAreUnmixed(Collection<Group> groups) {
        double unmixed = 0;
        double expected = 0;
        double variance = 0;
        for (Group group : groups) {
            if (group.size > 1) {
                double chance = 0;
                for (int size : armSizes.values()) {
                    chance += Math.pow((double) size / assigned, group.size);
                }
                unmixed += group.mixed ? 0 : 1;
                expected += chance;
                variance += chance * (1 - chance);
            }
        }
        return unmixed >= expected + 2 + STANDARD_ERRORS * Math.sqrt(variance);
    }

    private static String cell(List<String> cells, int row) {
        String text = cells.get(row).strip();
        return MISSING.contains(text) ? "" : text;
    }

    /** Tells whether text is a number with one point or comma, after which some digit is not zero. */
    private static boolean isFraction(String text) {
        int marks = 0;
        boolean fraction = false;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c == '.' || c == ',') {
                marks++;
            } else if (c > '0' && c <= '9') {
                fraction |= marks > 0;
            } else if (c != '0' && (c != '-' || at > 0)) {
                return false;
            }
        }
        return fraction && marks == 1;
    }
}
