package org.cacekit.engine.internal.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cacekit.api.DataException;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.result.Warning;
import org.cacekit.common.Indices;
import org.cacekit.common.Names;
import org.cacekit.common.Vectors;
import org.cacekit.engine.source.Grouping;
import org.cacekit.engine.source.Pieces;
import org.cacekit.engine.source.Rows;
import org.cacekit.engine.source.Source;
import org.jspecify.annotations.Nullable;

/** Counts how the groups of a column lie among the arms, to tell whether they are clusters that nobody named.
 *
 * @param units the column of any variance clusters, whose people in one group count as one
 */
public record Nesting(
        String column, Coding treatment, @Nullable String units) implements Fold<Rows, double[]> {
    // The counts: groups and people, each of controls and then of the treated, and groups that hold both.
    private static final int GROUPS = 0;
    private static final int PEOPLE = 2;
    private static final int MIXED = 4;

    private static final int FEWEST_GROUPS = 6;
    private static final double LOG_OF_CHANCE = Math.log(1e-6);

    /** Returns the warning, if any of some columns has many groups within which assignment never varies. */
    public static Optional<Warning> warning(
            Source source, List<String> columns, Coding treatment, @Nullable String units) {
        List<String> names = new ArrayList<>();
        List<String> found = new ArrayList<>();
        for (String column : columns) {
            try (Pieces<Rows> rows = source.rows(Grouping.byCluster(column))) {
                double[] n = rows.fold(new Nesting(column, treatment, units));
                if (isBeyondChance(n)) {
                    names.add(column);
                    found.add(String.format(
                            Locale.ROOT, "the %,.0f groups of %s", n[GROUPS] + n[GROUPS + 1], Names.quote(column)));
                }
            } catch (DataException tooLargeToBeClusters) {
                // A source may refuse to hold a huge group together.
            }
        }
        return found.isEmpty()
                ? Optional.empty()
                : Optional.of(new Warning(
                        "possible-clusters",
                        "Assignment never varies within " + String.join(", or ", found)
                                + ". If groups were randomized and not people, the intervals are too narrow: name "
                                + (names.size() == 1 ? "that column" : "the randomized one") + " with --cluster."));
    }

    /** If people were randomized, each would join the first of their group with the chance of that arm. */
    private static boolean isBeyondChance(double[] n) {
        double logOfChance = 0;
        for (int arm = 0; arm < 2; arm++) {
            logOfChance +=
                    (n[PEOPLE + arm] - n[GROUPS + arm]) * Math.log(n[PEOPLE + arm] / (n[PEOPLE] + n[PEOPLE + 1]));
        }
        return n[MIXED] == 0
                && Math.min(n[GROUPS], n[GROUPS + 1]) >= 2
                && n[GROUPS] + n[GROUPS + 1] >= FEWEST_GROUPS
                && logOfChance < LOG_OF_CHANCE;
    }

    @Override
    public double[] empty() {
        return new double[MIXED + 1];
    }

    @Override
    public void add(double[] n, Rows piece) {
        Rows rows = treatment.known(piece).withValue(column);
        double[] treated = treatment.decode(rows);
        int[] starts = Indices.runs(rows.levels(column).codes());
        int[] unit = units == null ? new int[0] : rows.levels(units).codes();
        for (int j = 0; j + 1 < starts.length; j++) {
            int arm = (int) treated[starts[j]];
            n[GROUPS + arm]++;
            n[PEOPLE + arm] += units == null
                    ? starts[j + 1] - starts[j]
                    : (int) Arrays.stream(unit, starts[j], starts[j + 1])
                            .distinct()
                            .count();
            for (int i = starts[j]; i < starts[j + 1]; i++) {
                n[MIXED] += treated[i] == arm ? 0 : 1;
            }
        }
    }

    @Override
    public void merge(double[] n, double[] later) {
        Vectors.add(n, 1, later);
    }
}
