package org.cacekit.engine.internal.impute;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cacekit.api.DataException;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.Names;
import org.cacekit.engine.internal.sample.NumberCheck;
import org.cacekit.engine.source.Grouping;
import org.cacekit.engine.source.Pieces;
import org.cacekit.engine.source.Rows;
import org.cacekit.engine.source.Source;

/**
 * Checks that the data sets that are stacked in one source hold the same trial. For each set it counts the rows, and sums
 * hashes of what each row says of the design, which no order of the rows changes.
 *
 * @param column the column that numbers the sets
 * @param design the columns of the assignment and then of the ids
 */
public record StackedSets(String column, List<String> design) implements Fold<Rows, TreeMap<Double, long[]>> {
    /** The number of the set that still has its gaps. */
    public static final String INCOMPLETE = "0";

    private static final int MOST_SETS = 1000;

    /**
     * Returns the sets' numbers in order, as {@link Column#text} gives them.
     *
     * @throws DataException if there are fewer than two completed sets, or any two sets differ in their design
     */
    public static List<String> numbers(Source source, Specification spec) {
        StackedSets check = new StackedSets(
                spec.imputationColumn().orElseThrow(),
                Stream.concat(Stream.of(spec.treatment()), spec.identifiers().stream())
                        .toList());
        TreeMap<Double, long[]> sums;
        try (Pieces<Rows> rows = source.rows(Grouping.byCluster(null))) {
            sums = rows.fold(check);
        }
        String where = Names.printable(source.origin().name()) + ", column " + Names.quote(check.column) + ": ";
        long completed = sums.keySet().stream().filter(number -> number != 0).count();
        if (completed < 2 || completed > MOST_SETS) {
            throw new DataException(where + "--imputation-column needs from 2 to " + MOST_SETS
                    + " completed data sets, numbered from 1, but finds " + (completed < 2 ? completed : "more")
                    + ". Name the column that numbers them, such as .imp or _mi_m.");
        }
        Map.Entry<Double, long[]> last = sums.lastEntry();
        sums.descendingMap()
                .forEach((number, own) -> check.difference(own, last.getValue()).ifPresent(difference -> {
                    throw new DataException(where + "the data sets " + Names.number(number) + " and "
                            + Names.number(last.getKey()) + " differ in " + difference);
                }));
        return sums.keySet().stream().map(Names::number).toList();
    }

    private Optional<String> difference(long[] one, long[] other) {
        int at = Arrays.mismatch(one, other);
        if (at == 0) {
            return Optional.of(
                    "their people, with " + Names.rows(one[0]) + " and " + Names.rows(other[0])
                            + ". Each must hold everyone, as after Stata's mi convert flong, and no filter may read an imputed value.");
        }
        return at < 0
                ? Optional.empty()
                : Optional.of((at == 1 ? "their assignment, " : "their clusters or blocks, or in the arms of these: ")
                        + Names.quote(design.get(at - 1))
                        + ". The design must be the same in all, so impute again with that column left as it is.");
    }

    @Override
    @SuppressWarnings("NonApiType") // A result must be serializable.
    public TreeMap<Double, long[]> empty() {
        return new TreeMap<>();
    }

    @Override
    public void add(TreeMap<Double, long[]> sums, Rows rows) {
        NumberCheck.check(rows, column, ColumnUse.NUMBER);
        double[] numbers = rows.numbers(column);
        List<double[]> hashes = design.stream()
                .map(name -> rows.levels(name).map(String::hashCode))
                .toList();
        for (int i = 0; i < numbers.length && sums.size() <= MOST_SETS + 1; i++) {
            if (!(numbers[i] >= 0 && numbers[i] == Math.rint(numbers[i]))) {
                throw new DataException(
                        rows.place(i, column)
                                + ": each row needs the number of its data set, a whole one from 0. Correct it, or check --imputation-column.");
            }
            long[] own = of(sums, numbers[i] + 0.0);
            own[0]++;
            // Each hash takes in the earlier ones, so that two clusters cannot swap their arms unseen.
            long hash = 0;
            for (int c = 0; c < design.size(); c++) {
                hash = new SplittableRandom(hash + (long) hashes.get(c)[i]).nextLong();
                own[1 + c] += hash;
            }
        }
    }

    @Override
    public void merge(TreeMap<Double, long[]> sums, TreeMap<Double, long[]> later) {
        later.forEach((number, more) -> {
            long[] own = of(sums, number);
            Arrays.setAll(own, k -> own[k] + more[k]);
        });
    }

    private long[] of(Map<Double, long[]> sums, double number) {
        return sums.computeIfAbsent(number, key -> new long[1 + design.size()]);
    }
}
