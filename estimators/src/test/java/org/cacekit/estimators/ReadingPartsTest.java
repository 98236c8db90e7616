package org.cacekit.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cacekit.estimators.Fixtures.CLUSTERED;
import static org.cacekit.estimators.Fixtures.TRIAL;
import static org.cacekit.estimators.Fixtures.analyse;
import static org.cacekit.estimators.Fixtures.assertSame;
import static org.cacekit.estimators.Fixtures.number;
import static org.cacekit.estimators.Fixtures.numbers;
import static org.cacekit.estimators.Fixtures.reason;
import static org.cacekit.estimators.Fixtures.spec;
import static org.cacekit.estimators.Fixtures.warning;
import static org.cacekit.estimators.Fixtures.with;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cacekit.api.data.Table;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Role;
import org.cacekit.api.result.Warning;
import org.cacekit.api.trial.Check;
import org.cacekit.api.trial.Evidence;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.trial.Trial;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.common.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What parts can do beside defining blocks: read the data, add columns, ask for folds, warn and check. */
class ReadingPartsTest {
    /** Lists the arm and the first and last fold of each unit. */
    @SuppressWarnings("NonApiType") // A result must be serializable.
    private record Folds(Regressor fold) implements Fold<Evaluation, TreeMap<String, List<Double>>> {
        @Override
        public TreeMap<String, List<Double>> empty() {
            return new TreeMap<>();
        }

        @Override
        public void add(TreeMap<String, List<Double>> units, Evaluation at) {
            Batch batch = at.batch();
            double[] folds = at.value(fold.value());
            for (int j = 0; j < batch.clusters(); j++) {
                units.put(
                        batch.labels().get(j),
                        List.of(
                                batch.column(TrialColumns.TREATED)[batch.start(j)],
                                folds[batch.start(j)],
                                folds[batch.start(j + 1) - 1]));
            }
        }

        @Override
        public void merge(TreeMap<String, List<Double>> units, TreeMap<String, List<Double>> later) {
            units.putAll(later);
        }
    }

    private static Analysis analysed(Table table, String options, Function<Trial, Estimand> definition) {
        return Parts.with(new Parts.Formula("mine", definition))
                .estimate(table, spec(CLUSTERED + options))
                .analysis();
    }

    private static Map<String, List<Double>> deal(Table table, int seed) {
        Map<String, List<Double>> units = new TreeMap<>();
        analysed(table, " --estimators mine --seed " + seed, trial -> {
            units.putAll(trial.fold(new Folds(trial.folds(4))));
            return trial.gap("mine", Quantity.ONE);
        });
        return units;
    }

    @Test
    void foldsHoldWholeUnitsEvenlyFromEachArmAndFollowTheSeedAlone() {
        Map<String, List<Double>> units = deal(TRIAL, 1);
        assertThat(units.values()).allMatch(unit -> unit.get(1).equals(unit.get(2)));
        // There are 20 treated clusters and 12 controls.
        assertThat(units.values().stream().collect(Collectors.groupingBy(unit -> unit, Collectors.counting())))
                .hasSize(8)
                .allSatisfy((unit, count) -> assertThat(count).isEqualTo(unit.get(0) == 1 ? 5 : 3));
        Table reversed = Fixtures.rows(
                TRIAL,
                IntStream.range(0, TRIAL.rows()).map(i -> TRIAL.rows() - 1 - i).toArray());
        assertThat(deal(reversed, 1)).isEqualTo(units);
        assertThat(deal(TRIAL, 2)).isNotEqualTo(units);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sandwich", "bootstrap --replications 30"})
    void anAddedColumnIsDataLikeAnyOther(String variance) {
        Analysis got = analysed(
                TRIAL,
                " --estimators mine --variance " + variance,
                trial -> trial.gap(
                        "squares",
                        Quantity.ONE,
                        trial.addColumns(List.of("square"), batch -> new double[][] {
                                    Vectors.product(
                                            batch.column(TrialColumns.OUTCOME), batch.column(TrialColumns.OUTCOME))
                                })
                                .get(0)
                                .value()));
        Estimate want = analyse(
                        with(numbers("y", row -> Math.pow(number("y", row), 2))),
                        CLUSTERED + " --estimators itt --variance " + variance)
                .get("itt");
        assertThat(got.get("mine").estimate()).isCloseTo(want.estimate(), within(1e-10));
        assertThat(got.get("mine").stdError()).isCloseTo(want.stdError(), within(1e-10));
        assertThat(warning(got, "columns-taken-as-given")).contains("'square'");
    }

    @Test
    void aColumnThatIsNotFiniteTakesDownItsOwnEstimatorAlone() {
        Analysis got = analysed(
                TRIAL,
                "",
                trial -> trial.gap(
                        "mine",
                        trial.addColumns(List.of("holes"), batch ->
                                        new double[][] {Vectors.filled(batch.rows(), Double.NaN)})
                                .get(0)
                                .value()));
        assertThat(reason(got, "mine")).contains("'holes'", "not finite");
        assertSame(got, analyse(TRIAL, CLUSTERED), 1e-12);
    }

    @Test
    void aWarningThatDoubtsAnEstimateIsItsCaveat() {
        Analysis got = analysed(TRIAL, " --estimators itt,mine", trial -> {
            trial.warn(new Warning("shaky", "It is shaky.", List.of("mine")));
            return trial.gap("mine", Quantity.ONE);
        });
        assertThat(got.get("mine").caveats()).containsExactly("shaky");
        assertThat(got.get("itt").caveats()).isEmpty();
    }

    private record Judge(String id, Function<Evidence, List<Warning>> test) implements Check {
        @Override
        public String description() {
            return "a test";
        }

        @Override
        public List<Warning> examine(Evidence evidence) {
            return test.apply(evidence);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "bootstrap --replications 20"})
    void aCheckTestsWhatIsNotShownAndOneThatFailsStopsNoOther(String variance) {
        Cacekit cacekit = Parts.with(
                Check.class,
                List.of(
                        new Judge("broken", evidence -> {
                            throw new NoClassDefFoundError("Learner");
                        }),
                        new Judge(
                                "uptake",
                                evidence -> List.of(new Warning(
                                        "uptake",
                                        String.valueOf(evidence.estimate(evidence.trial()
                                                        .gap(
                                                                "uptake",
                                                                Quantity.ONE,
                                                                evidence.trial().receipt()))
                                                .orElseThrow()
                                                .sandwichStdError()),
                                        List.copyOf(evidence.reported().keySet()))))));
        String options = CLUSTERED + " --estimators itt --variance " + variance;
        Analysis got = cacekit.estimate(TRIAL, spec(options)).analysis();
        assertThat(got.get("itt").caveats()).containsExactly("uptake");
        assertThat(Double.parseDouble(warning(got, "uptake")))
                .isCloseTo(
                        analyse(TRIAL, "--outcome r --treatment t --cluster cluster")
                                .get("itt")
                                .sandwichStdError(),
                        within(1e-12));
        assertThat(warning(got, "check-failed")).contains("broken", "Learner", "Judge");
        assertThat(cacekit.estimate(TRIAL, spec(options + " --checks off"))
                        .analysis()
                        .warnings())
                .extracting(Warning::code)
                .doesNotContain("uptake", "check-failed");
    }

    @Test
    void partsGiveTheirSentencesAndRoles() {
        Analysis got = analyse(TRIAL, CLUSTERED + " --receipt-model probit --estimators cace-t,cace-t-lower,late");
        assertThat(String.join(" ", got.methods())).containsSubsequence("probit", "Bounds", "Standard errors");
        assertThat(got.estimates())
                .extracting(Estimate::role)
                .containsExactly(Role.MAIN, Role.OTHER, Role.lowerBoundOf("cace-t"));
    }
}
