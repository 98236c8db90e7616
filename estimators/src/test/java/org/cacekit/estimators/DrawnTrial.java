package org.cacekit.estimators;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;

/**
 * A seeded trial in clusters that alternate between the arms, with two clusters to a pair. It is sound until a test
 * changes a formula.
 */
final class DrawnTrial {
    static final String OPTIONS = "--outcome y --treatment t --receipt r --covariates x";

    /**
     * One person's draws, which are standard normal but for the arm.
     *
     * @param hidden a trait that no column holds
     * @param shared another, which a pair shares
     */
    record Person(int t, double x, double hidden, double shared, double noise) {}

    int clusters = 40;
    IntUnaryOperator size = cluster -> 30;
    ToDoubleFunction<Person> logOdds = p -> p.t() - 0.5 + 0.8 * p.x();
    ToDoubleBiFunction<Person, Integer> outcome = (p, r) -> 0.5 * p.t() * r + 0.5 * p.x() + p.noise();
    /** The share of people who lack x. */
    double gaps;

    /** Returns the columns c, pair, t, r, y and x, and z, which is unrelated to all of them and has the same gaps as x. */
    Table draw() {
        SplittableRandom random = new SplittableRandom(7);
        List<double[]> rows = new ArrayList<>();
        double shared = 0;
        for (int c = 0; c < clusters; c++) {
            int pair = c / 2;
            shared = c % 2 == 0 ? random.nextGaussian() : shared;
            for (int i = 0; i < size.applyAsInt(c); i++) {
                Person p =
                        new Person(c % 2, random.nextGaussian(), random.nextGaussian(), shared, random.nextGaussian());
                int r = random.nextDouble() < 1 / (1 + Math.exp(-logOdds.applyAsDouble(p))) ? 1 : 0;
                double gap = rows.size() % 100 < 100 * gaps ? Double.NaN : 0;
                rows.add(new double[] {
                    c, pair, p.t(), r, outcome.applyAsDouble(p, r), p.x() + gap, random.nextGaussian() + gap
                });
            }
        }
        Table.Builder table = Table.builder();
        List<String> names = List.of("c", "pair", "t", "r", "y", "x", "z");
        names.forEach(name -> table.numbers(
                name, rows.stream().mapToDouble(row -> row[names.indexOf(name)]).toArray()));
        return table.build();
    }

    static double[] column(Table table, String name) {
        return ((NumberColumn) table.column(name))
                .get(IntStream.range(0, table.rows()).toArray());
    }
}
