package org.cacekit.io.describe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.Table;

/**
 * What a table holds, and which of its columns have the shape of an assignment or of clusters.
 *
 * <p>Both kinds of column must hold text or whole numbers in nine rows of ten. An assignment has two to five values,
 * each in 3% of the rows or more. Its clusters have at least twice as many values, two rows or more to a value on
 * average, and one assignment within each.
 *
 * @param assignments the columns that could be the assignment: first those that are constant within clusters
 */
public record Description(int rows, List<ColumnSummary> columns, List<Assignment> assignments) {
    private static final int MOST_ARMS = 5;
    private static final int FEWEST_CLUSTERS = 4;
    private static final double SMALLEST_ARM = 0.03;
    private static final double LEAST_PRESENT = 0.9;

    /** Keeps copies of the lists. */
    public Description {
        columns = List.copyOf(columns);
        assignments = List.copyOf(assignments);
    }

    /**
     * A column of two to five codes, each of which 3% of the rows or more have, and which nine rows in ten have at all.
     * Only the trial's protocol can tell whether it was randomized.
     *
     * @param clusters the columns of four or more codes, with two rows to a code on average, within which it is constant
     */
    public record Assignment(String column, List<String> clusters) {
        /** Keeps a copy of the clusters. */
        public Assignment {
            clusters = List.copyOf(clusters);
        }
    }

    /** Describes a table, such as one from {@link org.cacekit.io.Tables#readAll}. */
    public static Description of(Table table) {
        List<ColumnSummary> columns = new ArrayList<>();
        List<Frequencies> arms = new ArrayList<>();
        List<Frequencies> groups = new ArrayList<>();
        for (Column column : table.columns()) {
            Frequencies values = new Frequencies(column);
            columns.add(values.summary());
            if (values.areCodes() && values.present() >= LEAST_PRESENT * table.rows()) {
                int distinct = values.distinct();
                if (distinct >= 2 && distinct <= MOST_ARMS && values.rarest() >= SMALLEST_ARM * table.rows()) {
                    arms.add(values);
                }
                if (distinct >= FEWEST_CLUSTERS && distinct <= values.present() / 2) {
                    groups.add(values);
                }
            }
        }
        List<Assignment> assignments = arms.stream()
                .sorted(Comparator.comparingInt(Frequencies::distinct))
                .map(arm -> new Assignment(
                        arm.name(),
                        groups.stream()
                                .filter(group -> isConstantWithin(arm, group, table.rows()))
                                .map(Frequencies::name)
                                .toList()))
                .sorted(Comparator.comparing(assignment -> assignment.clusters().isEmpty()))
                .toList();
        return new Description(table.rows(), columns, assignments);
    }

    private static boolean isConstantWithin(Frequencies arms, Frequencies groups, int rows) {
        if (groups.distinct() < 2 * arms.distinct()) {
            return false;
        }
        int[] armOf = new int[groups.distinct()];
        Arrays.fill(armOf, -1);
        for (int row = 0; row < rows; row++) {
            int arm = arms.position(row);
            int group = groups.position(row);
            if (arm >= 0 && group >= 0) {
                if (armOf[group] >= 0 && armOf[group] != arm) {
                    return false;
                }
                armOf[group] = arm;
            }
        }
        return true;
    }
}
