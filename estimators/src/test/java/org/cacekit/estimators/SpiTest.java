package org.cacekit.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cacekit.estimators.Fixtures.BASIC;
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

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.cacekit.api.OptionException;
import org.cacekit.api.Setting;
import org.cacekit.api.data.Table;
import org.cacekit.api.equations.Curve;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Results;
import org.cacekit.api.result.SubgroupTest;
import org.cacekit.api.spec.Scale;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Term;
import org.cacekit.api.trial.ReceiptArm;
import org.cacekit.api.trial.ReceiptMethod;
import org.cacekit.api.trial.Trial;
import org.cacekit.api.trial.Unit;
import org.cacekit.api.variance.Uncertainty;
import org.cacekit.api.variance.VarianceMethod;
import org.cacekit.estimators.blocks.Regression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a plug-in can ask for and state. */
class SpiTest {
    private static final Setting<String> COLUMN = Setting.text("column", "x2", "what to average");
    private static final Setting<Double> TIMES = Setting.number("times", 1, "a factor");

    /** A multiple of the mean of a further column, as a ratio that is tested against 2. */
    private static final class Further extends Parts.Formula {
        Further() {
            super("further", trial -> Estimand.constant(0));
        }

        @Override
        public List<Setting<?>> settings() {
            return List.of(COLUMN, TIMES);
        }

        @Override
        public List<Term> terms(Settings settings) {
            return List.of(Term.of(settings.get(this, COLUMN)));
        }

        @Override
        public Estimand define(Trial trial) {
            Settings settings = trial.specification().settings();
            Quantity value = trial.regressors(terms(settings).get(0)).get(0).value();
            return trial.mean(id(), Quantity.ONE, value.times(settings.get(this, TIMES)));
        }

        @Override
        public Scale scale(Scale wanted) {
            return Scale.RATIO;
        }

        @Override
        public double nullValue(Scale scale) {
            return 2;
        }
    }

    private static Results further(Table table, String options) {
        return Parts.with(new Further())
                .estimate(table, spec(BASIC + " --estimators further --variance sandwich" + options));
    }

    @Test
    void furtherColumnsSettingsScaleAndNullValue() {
        double[] values = IntStream.range(0, TRIAL.rows())
                .mapToDouble(row -> 0.8 * number("grade", row))
                .toArray();
        double mean = Arrays.stream(values).average().orElseThrow();
        double error = Math.sqrt(
                        Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum())
                / values.length;
        Results results = further(TRIAL, " --set further.column=grade --set further.times=0.8");
        Estimate found = results.analysis().get("further");
        assertThat(found.estimate()).isCloseTo(mean, within(1e-12));
        assertThat(found.stdError()).isCloseTo(error / mean, within(1e-12));
        assertThat(found.statistic()).isCloseTo(Math.log(mean / 2) / (error / mean), within(1e-9));
        assertThat(found.confLow() * found.confHigh()).isCloseTo(mean * mean, within(1e-9));
        assertThat(further(TRIAL, "").provenance().specification().settings().ofComponents())
                .isEqualTo(Map.of("further.column", "x2", "further.times", "1.0"));
    }

    @Test
    void furtherColumnsJoinTheChecksOfTheSample() {
        Table gaps = with(numbers("x2", row -> row < 7 ? Double.NaN : number("x2", row)));
        assertThat(further(gaps, " --missing drop").analysis().sample().dropped())
                .containsEntry("missing covariate", 7L);
        assertThat(warning(further(gaps, "").analysis(), "missing-covariates")).contains("'x2'");
        assertThatThrownBy(() -> further(with(numbers("x2", row -> row == 3 ? 1e99 : 1)), ""))
                .hasMessageContaining("row 4, column 'x2'");
        assertThatThrownBy(() -> further(TRIAL, " --set further.column=nothing"))
                .hasMessageContaining("no column 'nothing'");
    }

    @Test
    void wrongSettingsAreRefused() {
        assertThatThrownBy(() -> further(TRIAL, " --set further.times=twice"))
                .isInstanceOf(OptionException.class)
                .hasMessageContainingAll("further.times", "'twice'", "number");
        assertThatThrownBy(() -> further(TRIAL, " --set further.time=2"))
                .hasMessageContaining("Did you mean 'further.times'?");
    }

    private record Link(String id, BiFunction<Trial, ReceiptArm, Quantity> model) implements ReceiptMethod {
        @Override
        public String description() {
            return "a test";
        }

        @Override
        public Quantity probability(Trial trial, ReceiptArm arm) {
            return model.apply(trial, arm);
        }
    }

    /** Such a block does not say that it estimates weights, so the analysis must know by itself. */
    @ParameterizedTest
    @ValueSource(strings = {"auto", "known-weights", "design"})
    void aGeneralizedRegressionCanBeTheReceiptModel(String variance) {
        ReceiptMethod mine = new Link(
                "mine",
                (trial, arm) -> Regression.generalized(
                                arm.name(),
                                arm.regressors(),
                                trial.designWeight().times(arm.own()),
                                trial.receipt(),
                                Curve.LOGISTIC)
                        .fitted());
        String options = CLUSTERED + " --covariates x1,kind --variance " + variance;
        assertSame(
                Parts.with(ReceiptMethod.class, List.of(mine))
                        .estimate(TRIAL, spec(options + " --receipt-model mine"))
                        .analysis(),
                analyse(TRIAL, options),
                1e-10);
    }

    @Test
    void aReceiptModelThatFailsLeavesTheEstimatorsThatNeedNone() {
        ReceiptMethod circular = new Link("circular", (trial, arm) -> trial.e1());
        Analysis analysis = Parts.with(ReceiptMethod.class, List.of(circular))
                .estimate(TRIAL, spec(CLUSTERED + " --receipt-model circular"))
                .analysis();
        assertThat(reason(analysis, "cace-t")).contains("asks for the chances that it is to give");
        assertThat(analysis.find("itt")).isPresent();
    }

    /** For a difference in means, leaving a unit out by one Newton step is exact. */
    @Test
    void aVarianceCanRefitWithoutAUnitAndHaveFractionalDegreesOfFreedom() {
        VarianceMethod refits = new Parts.Plain(
                "refits",
                (fit, estimands) -> estimands.stream()
                        .<Uncertainty>map(estimand -> {
                            double whole = estimand.value(fit.solution().parameters());
                            double squares = LongStream.range(0, fit.units())
                                    .mapToDouble(j -> Math.pow(
                                            estimand.value(fit.without(j)
                                                            .solution()
                                                            .parameters())
                                                    - whole,
                                            2))
                                    .sum();
                            return Uncertainty.StandardError.of(Math.sqrt(squares), 2.5, List.of());
                        })
                        .toList());
        Cacekit cacekit = Parts.with(VarianceMethod.class, List.of(refits));
        Estimate itt = cacekit.estimate(TRIAL, spec(CLUSTERED + " --estimators itt --variance refits"))
                .analysis()
                .get("itt");
        assertThat(itt.stdError())
                .isCloseTo(
                        analyse(TRIAL, CLUSTERED + " --variance jackknife")
                                .get("itt")
                                .stdError(),
                        within(1e-10));
        assertThat(itt.df()).isEqualTo(2);
        // R: qt(0.975, 2.5).
        assertThat((itt.confHigh() - itt.estimate()) / itt.stdError()).isCloseTo(3.574654842004, within(1e-9));

        Results bySubgroup = cacekit.estimate(TRIAL, spec(CLUSTERED + " --estimators itt --variance refits --by kind"));
        SubgroupTest byJackknife = Fixtures.results(
                        TRIAL, CLUSTERED + " --estimators itt --variance jackknife --by kind")
                .subgroupTests()
                .get(0);
        SubgroupTest test = bySubgroup.subgroupTests().get(0);
        assertThat(test.variance()).isEqualTo("refits");
        assertThat(test.exactDf()).isEqualTo(1.5);
        assertThat(test.statistic() * 2.5 / 1.5)
                .isCloseTo(byJackknife.statistic() * (byJackknife.exactDf() + 1) / byJackknife.exactDf(), within(1e-8));
        assertThat(warning(bySubgroup.analyses().get(0), "subgroup-correlation"))
                .contains("refits", "adjusted-jackknife");
    }

    @Test
    void aVarianceSeesEachUnitsArmAndBlock() {
        List<Unit> seen = new ArrayList<>();
        VarianceMethod looks = new Parts.Plain("looks", (fit, estimands) -> {
            seen.addAll(fit.fold(new Units()));
            return Parts.builtIn("jackknife").assess(fit, estimands);
        });
        Parts.with(VarianceMethod.class, List.of(looks))
                .estimate(TRIAL, spec(CLUSTERED + " --block site --variance looks"));
        assertThat(seen)
                .hasSize(27)
                .contains(
                        new Unit(true, false, 0, "cluster=1"),
                        new Unit(false, true, 1, "cluster=15"),
                        new Unit(true, true, 2, "site=3"));
    }

    @SuppressWarnings("NonApiType") // A result must be serializable.
    private record Units() implements Fold<Evaluation, ArrayList<Unit>> {
        @Override
        public ArrayList<Unit> empty() {
            return new ArrayList<>();
        }

        @Override
        public void add(ArrayList<Unit> units, Evaluation at) {
            IntStream.range(0, at.batch().clusters()).forEach(j -> units.add(Unit.of(at.batch(), j)));
        }

        @Override
        public void merge(ArrayList<Unit> units, ArrayList<Unit> later) {
            units.addAll(later);
        }
    }
}
