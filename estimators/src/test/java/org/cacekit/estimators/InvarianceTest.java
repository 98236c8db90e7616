package org.cacekit.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cacekit.estimators.Fixtures.BASIC;
import static org.cacekit.estimators.Fixtures.CLUSTERED;
import static org.cacekit.estimators.Fixtures.TRIAL;
import static org.cacekit.estimators.Fixtures.analyse;
import static org.cacekit.estimators.Fixtures.assertSame;
import static org.cacekit.estimators.Fixtures.number;
import static org.cacekit.estimators.Fixtures.numbers;
import static org.cacekit.estimators.Fixtures.with;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;

/** What must not change a result. */
class InvarianceTest {
    private static final String MODEL = CLUSTERED + " --block site --weights w --covariates x1,x2,kind,x_gaps";
    private static final Analysis EXPECTED = analyse(TRIAL, MODEL);

    @Property(tries = 8, seed = "1")
    void rowOrder(@ForAll long seed) {
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, TRIAL.rows()).boxed().toList());
        Collections.shuffle(order, new Random(seed));
        assertSame(analyse(Fixtures.rows(TRIAL, order.stream().mapToInt(i -> i).toArray()), MODEL), EXPECTED, 1e-9);
    }

    @Property(tries = 8, seed = "2")
    void clusterLabels(@ForAll String prefix, @ForAll @IntRange(min = 1, max = 36) int factor) {
        Table renamed =
                with(Fixtures.texts("cluster", row -> prefix + "#" + (int) (number("cluster", row) * factor % 37)));
        assertSame(analyse(renamed, MODEL), EXPECTED, 1e-9);
    }

    @Property(tries = 19, seed = "3")
    void scaleOfACovariate(@ForAll @IntRange(min = -9, max = 9) int power) {
        assertSame(
                analyse(with(numbers("x2", row -> -Math.pow(10, power) * number("x2", row))), MODEL), EXPECTED, 1e-9);
    }

    @Property(tries = 13, seed = "4")
    void shiftOfACovariate(@ForAll @IntRange(min = 0, max = 12) int power) {
        assertSame(analyse(with(numbers("x2", row -> Math.pow(10, power) + number("x2", row))), MODEL), EXPECTED, 1e-9);
    }

    @Property(tries = 5, seed = "5")
    void scaleOfTheWeights(@ForAll @IntRange(min = -12, max = 12) int power) {
        assertSame(analyse(with(numbers("w", row -> Math.pow(10, power) * number("w", row))), MODEL), EXPECTED, 1e-9);
    }

    @Property(tries = 7, seed = "6")
    void unitsOfTheOutcome(@ForAll @IntRange(min = -3, max = 3) int step) {
        double scale = Math.pow(1e4, step);
        Analysis scaled = analyse(with(numbers("y", row -> scale * (1e4 + number("y", row)))), MODEL);
        for (Estimate want : EXPECTED.estimates()) {
            Estimate got = scaled.get(want.estimator());
            assertThat(got.estimate() / scale).isCloseTo(want.estimate(), within(1e-9 * want.stdError()));
            assertThat(got.stdError() / scale).isCloseTo(want.stdError(), within(1e-9 * want.stdError()));
        }
    }

    /** Copies make clusters and batches large enough for every cache to be used. */
    @Property(tries = 12, seed = "7")
    void thePlainPath(@ForAll long seed) {
        Random random = new Random(seed);
        String options = Stream.of(
                        List.of(
                                "--outcome y,score",
                                "--outcome y_lost --attrition weights",
                                "--outcome y --delta0 0.2"),
                        List.of("--cluster cluster", "--cluster cluster --block site", "--block room"),
                        List.of("--covariates x1,kind", "--covariates x1,x_gaps --weights w"),
                        List.of("--receipt-model logit", "--receipt-model probit", "--receipt-odds-ratio 3"),
                        List.of("--variance auto", "--variance sandwich", "--variance bootstrap --replications 20"))
                .map(choices -> choices.get(random.nextInt(choices.size())))
                .collect(Collectors.joining(" ", "--treatment t --receipt r ", ""));
        Table table = Fixtures.rows(
                TRIAL, IntStream.range(0, 2 * TRIAL.rows()).map(i -> i / 2).toArray());
        List<Analysis> plain =
                Fixtures.results(table, options + " --shortcuts off").analyses();
        List<Analysis> found = Fixtures.results(table, options).analyses();
        for (int a = 0; a < plain.size(); a++) {
            assertSame(found.get(a), plain.get(a), 1e-9);
            assertThat(found.get(a).warnings())
                    .as(options)
                    .isEqualTo(plain.get(a).warnings());
        }
    }

    @Example
    void noClustersEqualsClustersOfOne() {
        for (String variance : List.of("sandwich", "design", "jackknife")) {
            String model = BASIC + " --covariates x1,kind --variance " + variance;
            assertSame(analyse(with(numbers("id", row -> row)), model + " --cluster id"), analyse(TRIAL, model), 1e-10);
        }
    }

    /** Copying everyone within their cluster changes no estimate or error, and spreads the data over many pieces. */
    @Example
    void copiesOfEveryoneAndTheNumberOfThreads() {
        Table large = Fixtures.rows(
                TRIAL,
                IntStream.range(0, 70 * TRIAL.rows()).map(i -> i % TRIAL.rows()).toArray());
        // A block's uptake is shrunk by its count of people, which copies change.
        String model = MODEL + " --block-uptake off";
        Analysis serial = analyse(large, model + " --threads 1");
        assertSame(serial, analyse(TRIAL, model), 1e-9);
        assertThat(analyse(large, model + " --threads 3")).isEqualTo(serial);
    }
}
